// Students copy the code on the page, so it is run here: it must give the answer that the animation
// gives, by the same comparisons.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { period } from '../../src/core/periods.js';
import { failureTable, TABLE_STYLES, zArray } from '../../src/core/tables.js';
import { goodSuffixSlides } from '../../src/learn/algorithms/boyer-moore.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { automatonTable } from '../../src/learn/index.js';
import { searchLesson, tableLesson } from '../../src/learn/lesson/lesson.js';
import { ALGORITHMS } from '../../src/learn/trace.js';
import { searchEvent, searchListing, tableEvent, tableListing } from '../../web/listings.js';

const unit = fc.constantFrom('a', 'a', 'b');
const patterns = fc.string({ unit, minLength: 1, maxLength: 7 });

function execute(lines, variables) {
  const code = `let i, j, k, l, r, s, h, C, target; ${lines.map((line) => line.code).join('\n')}`;
  const comparing = code.replace(/([SPC])\[(\w)\] == [PC]\[j\]/g, 'compare($1[$2], P[j])');
  return new Function(...Object.keys(variables), comparing)(...Object.values(variables));
}

function counter() {
  const compare = (left, right) => {
    compare.count++;
    return left === right;
  };
  compare.count = 0;
  return compare;
}

const isMarked = (lines, event) => lines.some((line) => line.events.includes(event));

test.each(ALGORITHMS)('the code for %s', (algorithm) => {
  const searches = fc.record({
    text: fc.string({ unit, maxLength: 20, size: 'max' }),
    pattern: patterns,
    style: fc.constantFrom(...TABLE_STYLES),
    all: fc.boolean(),
    stopEarly: fc.constantFrom(undefined, true, false),
  });
  fc.assert(
    fc.property(searches, (search) => {
      const lesson = searchLesson({ ...search, algorithm });
      const { text, pattern, convention } = lesson;
      const { base } = convention;
      const numbered = (items) => [...Array(base), ...items];
      const lines = searchListing(lesson);
      const compare = counter();
      const found = [];
      const digit = (character = '\0') => character.charCodeAt(0);
      const hashOf = (items) => items.reduce((hash, item) => (hash * 256 + digit(item)) % 101, 0);
      const firstWeight = Number(256n ** BigInt(pattern.length - 1) % 101n);
      const { alphabet, next } = automatonTable(search.pattern);
      const returned = execute(lines, {
        S: numbered(text),
        P: numbered(pattern),
        n: text.length,
        m: pattern.length,
        [convention.name]: numbered(lesson.table),
        z: numbered(zArray(pattern)),
        SEPARATOR: null,
        join: () => numbered([...pattern, null, ...text]),
        min: Math.min,
        max: Math.max,
        period: () => period(pattern),
        lastIndexOf: (_, character) => pattern.lastIndexOf(character) + base,
        goodSuffix: numbered(goodSuffixSlides(pattern).toReversed().slice(1)),
        dfa: next.map((row) => ({
          a: row[alphabet.indexOf('a')] ?? 0,
          b: row[alphabet.indexOf('b')] ?? 0,
        })),
        hash: (items, length) => hashOf(items.slice(base, base + length)),
        roll: (hash, out, into) =>
          ((hash + (101 - digit(out)) * firstWeight) * 256 + digit(into)) % 101,
        found: (start) => found.push(start),
        compare,
      });

      const starts = lesson.matches.map((start) => start + base);
      if (search.all) expect(found).toEqual(starts);
      else expect(returned).toBe(starts[0] ?? base - 1);
      expect(compare.count).toBe(lesson.comparisons);
      for (let index = -1; index < lesson.steps.length; index++) {
        expect(isMarked(lines, searchEvent(lesson, index))).toBe(true);
      }
    }),
  );
});

test.each(TABLE_STYLES)('the code for the %s table', (style) => {
  const { name, base } = CONVENTIONS[style];
  const lines = tableListing(style);
  fc.assert(
    fc.property(patterns, (pattern) => {
      const lesson = tableLesson(pattern, style);
      const tables = { prefix: [], f: [], next: [], nextval: [] };
      const compare = counter();
      execute(lines, { P: ' '.repeat(base) + pattern, m: pattern.length, compare, ...tables });
      expect(tables[name].slice(base)).toEqual(failureTable(pattern, style));
      expect(compare.count).toBe(lesson.comparisons);
      for (const index of lesson.steps.keys()) {
        expect(isMarked(lines, tableEvent(lesson, index))).toBe(true);
      }
    }),
  );
});
