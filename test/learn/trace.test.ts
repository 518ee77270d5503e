import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TABLE_STYLES } from '../../src/core/tables.js';
import { failureTable, zArray } from '../../src/index.js';
import { automatonTable, trace, traceTable } from '../../src/learn/index.js';
import { ALGORITHMS } from '../../src/learn/trace.js';
import textbook from '../fixtures/textbook.json';

const unit = fc.constantFrom('a', 'a', 'a', 'b', '😀');
const texts = fc.string({ unit, maxLength: 30, size: 'max' });
const patterns = fc.string({ unit, minLength: 1, maxLength: 6 });
const ofKind = (steps, kind) => steps.filter((step) => step.kind === kind);

function naiveMatches(text, pattern) {
  const characters = [...text];
  const starts = Array.from({ length: characters.length + 1 }, (_, start) => start);
  return starts.filter((start) => characters.slice(start).join('').startsWith(pattern));
}

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test.each(textbook.searches)('finds $pattern in $text', ({ text, pattern, index }) => {
    expect(trace(text, pattern, { algorithm }).matches).toEqual(index < 0 ? [] : [index]);
  });

  test('finds what a naive search finds, and its comparisons are true', () => {
    fc.assert(
      fc.property(texts, fc.oneof(patterns, fc.constant('')), (text, pattern) => {
        const { steps, matches, comparisons } = trace(text, pattern, { algorithm, all: true });
        expect(matches).toEqual(naiveMatches(text, pattern));
        expect(ofKind(steps, 'compare')).toHaveLength(comparisons);
        for (const { i, j, equal } of ofKind(steps, 'compare')) {
          expect(i < [...text].length && j >= 0 && j < [...pattern].length).toBe(true);
          expect(equal).toBe([...text][i] === [...pattern][j]);
        }
        expect(JSON.parse(JSON.stringify(steps))).toEqual(steps);

        const end = steps.findIndex((step) => step.kind === 'match') + 1 || steps.length;
        expect(trace(text, pattern, { algorithm }).steps).toEqual(steps.slice(0, end));
      }),
    );
  });

  test('stopping early saves steps at the end, and loses no match', () => {
    fc.assert(
      fc.property(texts, patterns, (text, pattern) => {
        const [early, whole] = [true, false].map((stopEarly) =>
          trace(text, pattern, { algorithm, all: true, stopEarly }),
        );
        expect(early.matches).toEqual(naiveMatches(text, pattern));
        expect(whole.matches).toEqual(early.matches);
        expect(early.steps).toEqual(whole.steps.slice(0, early.steps.length));
        const fits = ({ i, j }) => i - j + [...pattern].length <= [...text].length;
        expect(ofKind(early.steps, 'compare')).toEqual(ofKind(whole.steps, 'compare').filter(fits));
      }),
    );
  });

  test.each(['!', '#', '$', '\0', '\uffff'])('is not confused by %j in the text', (separator) => {
    expect(trace(`a${separator}a`, 'a', { algorithm, all: true }).matches).toEqual([0, 2]);
  });
});

test.each(textbook.comparisons)('comparisons for $pattern in $text', (example) => {
  for (const algorithm of ['brute-force', 'kmp', 'kmp-nextval']) {
    const { comparisons } = trace(example.text, example.pattern, { algorithm });
    expect(comparisons).toBe(example[algorithm]);
  }
});

test.each([
  [true, 12, 17],
  [false, 20, 27],
  [undefined, 20, 17],
])('with stopEarly %s, KMP makes %i comparisons and brute force %i', (stopEarly, ...counts) => {
  const count = (algorithm) =>
    trace('bacbababaabcbab', 'abababca', { algorithm, stopEarly }).comparisons;
  expect(['kmp', 'brute-force'].map(count)).toEqual(counts);
});

test('a state of the automaton is the longest prefix that ends what was read', () => {
  fc.assert(
    fc.property(texts, (pattern) => {
      const letters = [...pattern];
      const prefixes = [...letters.keys(), letters.length].map((end) =>
        letters.slice(0, end).join(''),
      );
      const alphabet = letters.filter((letter, index) => letters.indexOf(letter) === index);
      const next = prefixes.map((read) =>
        alphabet.map((letter) =>
          prefixes.findLastIndex((prefix) => (read + letter).endsWith(prefix)),
        ),
      );
      expect(automatonTable(pattern)).toEqual({ alphabet, next });
    }),
  );
  const { steps, comparisons } = trace('aabxa', 'abb', { algorithm: 'automaton' });
  expect([steps.map(({ to }) => to), comparisons]).toEqual([[1, 1, 2, 0, 1], 0]);
});

test("Boyer-Moore's good suffix is the shortest slide that what it has seen allows", () => {
  fc.assert(
    fc.property(texts, patterns, (text, source) => {
      const pattern = [...source];
      const { steps } = trace(text, source, { algorithm: 'boyer-moore', all: true });
      for (const [index, step] of steps.entries()) {
        if (step.kind !== 'jump') continue;
        const { j = -1 } = steps[index - 1];
        const allows = (slide) =>
          pattern.every(
            (letter, k) => k < j || k < slide || (pattern[k - slide] === letter) === k > j,
          );
        let slide = 1;
        while (!allows(slide)) slide++;
        expect(step.goodSuffix).toBe(slide);
      }
    }),
  );
});

test.each([
  ['boyer-moore', 'WHICH-FINALLY-HALTS.--AT-THAT-POINT', 'AT-THAT', [7, 11, 17, 22], 14],
  ['boyer-moore', 'HERE IS A SIMPLE EXAMPLE', 'EXAMPLE', [7, 9, 15, 17], 15],
  ['sunday', 'substring searching', 'search', [7, 10], 9],
])('%s on %s', (algorithm, text, pattern, starts, count) => {
  const { steps, comparisons } = trace(text, pattern, { algorithm });
  expect(
    steps.filter(({ kind }) => kind === 'jump' || kind === 'peek').map(({ start }) => start),
  ).toEqual(starts);
  expect(comparisons).toBe(count);
});

test("brute force's worst case is (n - m + 1) m comparisons", () => {
  const { comparisons } = trace('a'.repeat(20), 'aaaab', { algorithm: 'brute-force' });
  expect(comparisons).toBe(16 * 5);
});

test.each(['kmp', 'kmp-nextval', 'concatenation', 'z'])(
  '%s makes at most 2n comparisons and never moves back in the text',
  (algorithm) => {
    fc.assert(
      fc.property(texts, patterns, (text, pattern) => {
        const { steps, comparisons } = trace(text, pattern, { algorithm, all: true });
        expect(comparisons).toBeLessThanOrEqual(2 * [...text].length);
        const positions = ofKind(steps, 'compare').map((step) => step.i);
        expect(positions).toEqual(positions.toSorted((left, right) => left - right));
      }),
    );
  },
);

test.each([
  ['concatenation', failureTable],
  ['z', zArray],
])('%s writes the table of pattern + separator + text', (algorithm, tableOf) => {
  fc.assert(
    fc.property(texts, patterns, (text, pattern) => {
      const entries = ofKind(trace(text, pattern, { algorithm, all: true }).steps, 'entry');
      const expected = [...tableOf([...pattern, null, ...text]).entries()];
      expect(entries.map(({ index, value }) => [index, value])).toEqual(
        expected.slice([...pattern].length + 1),
      );
    }),
  );
});

test('Rabin-Karp rolls the hash that it would get afresh, and checks a collision', () => {
  const hashOf = (characters) =>
    Number(characters.reduce((sum, next) => sum * 256n + BigInt(next.codePointAt(0)), 0n) % 101n);
  fc.assert(
    fc.property(texts, patterns, (text, pattern) => {
      const { steps } = trace(text, pattern, { algorithm: 'rabin-karp', all: true });
      for (const { start, hash, patternHash } of ofKind(steps, 'hash')) {
        expect(hash).toBe(hashOf([...text].slice(start, start + [...pattern].length)));
        expect(patternHash).toBe(hashOf([...pattern]));
      }
    }),
  );
  // U+00C6 is 101 past `a`.
  expect(trace('Æ', 'a', { algorithm: 'rabin-karp' })).toMatchObject({
    matches: [],
    comparisons: 1,
  });
});

test('the steps of a small search, in full', () => {
  expect(trace('baaab', 'aab').steps).toEqual([
    { kind: 'compare', i: 0, j: 0, equal: false },
    { kind: 'fallback', i: 0, from: 0, to: -1 },
    { kind: 'compare', i: 1, j: 0, equal: true },
    { kind: 'compare', i: 2, j: 1, equal: true },
    { kind: 'compare', i: 3, j: 2, equal: false },
    { kind: 'fallback', i: 3, from: 2, to: 1 },
    { kind: 'compare', i: 3, j: 1, equal: true },
    { kind: 'compare', i: 4, j: 2, equal: true },
    { kind: 'match', start: 2 },
  ]);
});

describe('traceTable', () => {
  test.each(textbook.tables)('$style of $pattern', ({ pattern, style, table }) => {
    expect(traceTable(pattern, style).table).toEqual(table);
  });

  test.each(TABLE_STYLES)('the steps write the %s table, left to right', (style) => {
    fc.assert(
      fc.property(texts, (pattern) => {
        const characters = [...pattern];
        const { steps, table, comparisons } = traceTable(pattern, style);
        const entries = ofKind(steps, 'entry').filter((entry) => entry.table === style);
        expect(table).toEqual(failureTable(characters, style));
        expect(entries.map(({ index, value }) => [index, value])).toEqual([...table.entries()]);
        for (const { i, j, equal } of ofKind(steps, 'compare')) {
          expect(equal).toBe(characters[i] === characters[j]);
        }
        const sweeps = style.startsWith('nextval') ? 3 : 2;
        expect(comparisons).toBeLessThanOrEqual(sweeps * characters.length);
      }),
    );
  });

  test('counts its own comparisons', () => {
    // b≠a, a=a, a≠b, a=a, b=b, c≠a, c≠a
    expect(traceTable('abaabc').comparisons).toBe(7);
  });
});

test('the limit counts code points, and bad input is named', () => {
  expect(trace('😀'.repeat(2000), '😀').matches).toEqual([0]);
  expect(() => trace('😀'.repeat(2001), 'a')).toThrow(/text is too long.*2000 characters/);
  expect(() => trace('a', 'a'.repeat(1e8))).toThrow(RangeError);
  expect(() => traceTable('a'.repeat(2001))).toThrow(/pattern is too long/);
  expect(() => trace([1], 'a')).toThrow('The text is an Array; use a string');
  expect(() => trace('a', 'a', 'z')).toThrow('The options are a string');
  expect(() => trace('a', 'a', { algorithm: 1 })).toThrow(TypeError);
  expect(() => trace('a', 'a', { algorithm: 'toString' })).toThrow(/Unknown algorithm.*kmp/);
  expect(() => trace('a', 'a', { stopEarly: 'no' })).toThrow('stopEarly is a string');
  expect(() => automatonTable('a'.repeat(2001))).toThrow(/pattern is too long/);
  expect(() => traceTable('a', 'lps')).toThrow(/Unknown table style/);
});
