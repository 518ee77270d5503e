// Work is counted, not timed: each code point that is read, and each edge that is asked about.
import { describe, expect, test, vi } from 'vitest';
import { compile, compileKeywords } from '../../src/index.js';
import { FoldedText } from '../../src/loose/fold/folded-text.js';
import { cut } from '../support/oracles.js';

function countSteps(search) {
  let steps = 0;
  const counted = [
    [String.prototype, 'codePointAt'],
    [String.prototype, 'charCodeAt'],
    [FoldedText.prototype, 'startEdge'],
    [FoldedText.prototype, 'endEdge'],
  ].map(([owner, name]) => {
    const original = owner[name];
    owner[name] = function (first, second) {
      steps++;
      return original.call(this, first, second);
    };
    return () => Object.assign(owner, { [name]: original });
  });
  try {
    search();
  } finally {
    for (const restore of counted) restore();
  }
  return steps;
}

/** Eight times the text and the depth: linear work grows 8 times, quadratic work 64 times. */
function expectLinear(search) {
  const [small, large] = [search(1200, 12), search(9600, 96)].map((run) => {
    run();
    return countSteps(run);
  });
  expect(small).toBeGreaterThan(0);
  expect(large / small).toBeLessThan(16);
}

const upTo = (depth, make) => Array.from({ length: depth }, (_, index) => make(index + 1));

test('the check itself rejects a search that reads each keyword at each place', () => {
  const naive = (length, depth) => () => {
    for (let step = 0; step < length * depth; step++) 'a'.codePointAt(0);
  };
  expect(() => expectLinear(naive)).toThrow();
});

/** Each gives a unit of the text, the keywords and the options, for a depth of nesting. */
const NESTED = {
  'inside a word': (d) => ['a', upTo(d, (n) => 'a'.repeat(n)), { wholeWord: true }],
  'ending before a letter': (d) => ['a ', upTo(d, (n) => 'a '.repeat(n)), { wholeWord: true }],
  'starting after a letter': (d) => ['a ', upTo(d, (n) => ' a'.repeat(n)), { wholeWord: true }],
  'inside a longer one that is refused': (d) => [
    'a ',
    ['a', ...upTo(d, (n) => 'a '.repeat(n)), `${' a'.repeat(d + 1)}`],
    { wholeWord: true, normalize: 'NFKC' },
  ],
  'inside an exception': (d) => [
    'a',
    upTo(d, (n) => 'a'.repeat(n)),
    { except: ['a'.repeat(2 * d)] },
  ],
  'inside exceptions that never end': (d) => [
    'a',
    ['a', 'b'],
    { except: upTo(d, (n) => `${'a'.repeat(n)}b`) },
  ],
  'that start a word': (d) => [
    'a ',
    upTo(d, (n) => 'a '.repeat(n)),
    { wholeWord: 'start', except: ['a '.repeat(2 * d)] },
  ],
  'before a mark': (d) => [
    'q\u0301',
    upTo(d, (n) => `${'q\u0301'.repeat(n)}q`),
    { normalize: 'NFC' },
  ],
  'past maxSkip': (d) => ['a..', upTo(d, (n) => 'a'.repeat(n + 1)), { skip: '.', maxSkip: 1 }],
};

describe.each(Object.entries(NESTED))('occurrences %s', (_, make) => {
  test.each(['longest', 'first', 'overlapping'])('take linear time in mode %s', (mode) => {
    expectLinear((length, depth) => {
      const [unit, list, options] = make(depth);
      const text = unit.repeat(length / unit.length);
      const keywords = compileKeywords(list, { ...options, mode });
      return () => keywords.count(text);
    });
  });
});

test.each([
  ['marks', '\u0301', { ignoreAccents: true }],
  ['marks that are matched', '\u0301', { wholeWord: 'auto', overlap: true }],
  ['skipped characters', '.', { skip: '.', maxSkip: Infinity }],
  ['spaces', ' ', { collapseSpaces: true }],
  ['Korean vowels', '\u1161', { normalize: 'NFC' }],
  ['a pattern that nearly matches', 'é', { ignoreAccents: true, wholeWord: true }],
])('one pattern is linear on a flood of %s, whole and in small chunks', (_, unit, options) => {
  expectLinear((length, depth) => {
    const text = `x${unit.repeat(length)}`;
    const body = options.overlap ? unit.repeat(10 * depth) : `${'e'.repeat(10 * depth)}y`;
    const pattern = compile(body, options);
    return () => {
      pattern.count(text);
      pattern.indexOf(text);
      pattern.lastIndexOf(text);
      const scanner = pattern.scanner({ onText() {} });
      for (const chunk of cut(text, [9])) scanner.push(chunk);
    };
  });
});

test.each([
  ['Korean vowels', 'ㅠ', { normalize: 'NFKC' }],
  ['Korean vowels and finals', '\u1161\u11ab', { normalize: 'NFC' }],
  [
    'skipped characters',
    '+',
    { skip: '+', literalEnds: true, collapseSpaces: true, except: ['a'] },
  ],
])('indexOf and lastIndexOf read only near a match in a flood of %s', (_, unit, options) => {
  const pattern = compile(unit, options);
  const [short, long] = [2000, 20000].map((length) => {
    const text = unit.repeat(length);
    const middle = text.length / 2;
    return countSteps(() => {
      expect([pattern.indexOf(text, middle), pattern.lastIndexOf(text, middle)]).toEqual([
        middle,
        middle,
      ]);
    });
  });
  expect(long).toBeLessThan(2 * short);
});

test('a stream does not go through a table of equivalents for each new character', () => {
  const ideographs = (first, length) => upTo(length, (n) => String.fromCharCode(first + n));
  const equivalents = new Map(ideographs(0x6000, 500).map((key) => [key, '赌']));
  const scanner = compile('赌博', { normalize: 'NFC', equivalents }).scanner({ onText() {} });
  const normalize = vi.spyOn(String.prototype, 'normalize');
  for (const chunk of ideographs(0x5000, 100)) scanner.push(chunk);
  const calls = normalize.mock.calls.length;
  normalize.mockRestore();
  expect(calls).toBeLessThan(2000);
});
