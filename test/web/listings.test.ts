// Students copy the code on the page, so it is run here: it must give the answer that the animation
// gives, by the same comparisons.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { period } from '../../src/core/periods.js';
import { failureTable, TABLE_STYLES, zArray } from '../../src/core/tables.js';
import { goodSuffixSlides } from '../../src/learn/algorithms/boyer-moore.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { automatonTable } from '../../src/learn/index.js';
import { ALGORITHMS } from '../../src/learn/trace.js';
import { searchWalkthrough, tableWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { searchEvent, searchListing, tableEvent, tableListing } from '../../web/listings.js';

const unit = fc.constantFrom('a', 'a', 'b');
const patterns = fc.string({ unit, minLength: 1, maxLength: 7 });

function execute(lines, variables) {
  const code = `let i, j, k, l, r, s, h, C, target; ${lines.map((line) => line.code).join('\n')}`;
  const comparing = code.replace(/([SPC]\[\w\]) == [PC](\[j.*?\])/g, 'compare($1, P$2)');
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
      const walkthrough = searchWalkthrough({ ...search, algorithm });
      const { text, pattern, convention } = walkthrough;
      const { base } = convention;
      const numbered = (items) => [...Array(base), ...items];
      const lines = searchListing(walkthrough);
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
        [convention.name]: numbered(walkthrough.table),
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

      const starts = walkthrough.matches.map((start) => start + base);
      if (search.all) expect(found).toEqual(starts);
      else expect(returned).toBe(starts[0] ?? base - 1);
      expect(compare.count).toBe(walkthrough.comparisons);
      for (let index = -1; index < walkthrough.steps.length; index++) {
        expect(isMarked(lines, searchEvent(walkthrough, index))).toBe(true);
      }
    }),
  );
});

test.each([...TABLE_STYLES.map((style) => [style, 2]), ['nextval', 1], ['nextval1', 1]])(
  'the code for the %s table, with sweeps=%i',
  (style, sweeps) => {
    const { name, base } = CONVENTIONS[style];
    fc.assert(
      fc.property(patterns, (pattern) => {
        const walkthrough = tableWalkthrough(pattern, style, sweeps);
        const lines = tableListing(walkthrough);
        const tables = { prefix: [], f: [], kmp: [], next: [], nextval: [] };
        const compare = counter();
        execute(lines, { P: ' '.repeat(base) + pattern, m: pattern.length, compare, ...tables });
        expect(tables[name].slice(base)).toEqual(failureTable(pattern, style));
        expect(compare.count).toBe(walkthrough.comparisons);
        for (const index of walkthrough.steps.keys()) {
          expect(isMarked(lines, tableEvent(walkthrough, index))).toBe(true);
        }
      }),
    );
  },
);
