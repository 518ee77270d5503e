// Every way that a search can go gives the same matches, in linear time.
import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { checkEveryForm, runRound, warmUp } from '../fuzz/keywords.js';
import { ENGINES, loadEngine } from '../support/engines.js';
import { cut, naiveMatches } from '../support/oracles.js';
import { everyKind, searches } from '../support/texts.js';

const MODES = ['longest', 'first', 'overlapping'];
const numbered = (count, spell) => Array.from({ length: count }, (_, index) => spell(index));
const coded = (index) =>
  `k${index
    .toString(36)
    .padStart(3, '0')
    .repeat(1 + (index % 4))}`;
const mentioning = (list) => list.map((word, index) => word + '.'.repeat(index % 19)).join('');
const listed = (list) => [list, mentioning(list.slice(0, 90))];

/** A name, keywords, and a text. */
const CASES = [
  ['a keyword that starts another', ['ab', 'abcd'], 'abcx abcd abc'],
  [
    'keywords inside a near miss',
    ['abcdefghijk', 'bc', 'de', 'e', 'ijz'],
    'abcdefghijz abcdefghij',
  ],
  ['a keyword that overlaps itself', ['aa', 'b'], 'aaaaa'],
  ['a line feed', ['\n', 'x'], 'a\r\nb'],
  ['names that objects have', ['__proto__', 'constructor'], 'constructor.__proto__'],
  ['zeros', ['\0', '\0\0a'], '\0\0\0a\0'],
  ['no keywords', [], 'anything'],
  ['letters with three cases', ['kiss', 'σας'], 'KIſS \u212aiss ΣΑΣ'],
  ['cased letters of two units', ['𐐀a', '🐀'], '𐐨A 🐨 🐀'],
  ['units that share a low byte', ['aš', '慡a'], 'aa aš šš 慡a'],
  ['a keyword longer than a tile', [`${'ab'.repeat(600)}c`, 'ba'], `${'ab'.repeat(700)}c`],
  ['more matches than units', numbered(9, (index) => 'a'.repeat(index + 1)), 'a'.repeat(90)],
  ['enough keywords to be sampled', ...listed(['abc', ...numbered(60, coded)])],
  ['too many to be sampled', ...listed(['ab', 'abc', ...numbered(1100, coded)])],
];

/** The naive search is slow, so the engines share its results for the cases. */
const EXPECTED = {};

/** A fresh library, and a meter of the units that its automaton and its kernel read. */
async function loadMetered(engine) {
  const kmp = await loadEngine(engine);
  const { prototype } = (await import('../../src/keywords/keyword-cursor.js')).KeywordCursor;
  const { walk, fallBack, searchTile } = prototype;
  let used = {};
  prototype.walk = function (to) {
    const { position } = this;
    walk.call(this, to);
    used.automaton += this.position - position;
  };
  prototype.fallBack = function (node, end) {
    used.fallbacks++;
    return fallBack.call(this, node, end);
  };
  prototype.searchTile = function (kernel, start, length) {
    used.kernel += length;
    return searchTile.call(this, kernel, start, length);
  };
  const meter = (run) => {
    used = { automaton: 0, fallbacks: 0, kernel: 0 };
    run();
    return { ...used };
  };
  return { ...kmp, meter };
}

describe.each(ENGINES.slice(0, 3))('with $name', (engine) => {
  let kmp: Awaited<ReturnType<typeof loadMetered>>;
  beforeAll(async () => {
    kmp = await loadMetered(engine);
  });

  test.each(CASES)('%s', (name, list, string) => {
    // The first tile ends after 4,096 units, and so inside the second copy.
    const long = string.padEnd(4090, ' ') + string;
    for (const [index, mode] of MODES.entries()) {
      for (const [kind, text] of everyKind(long).slice(0, 2).entries()) {
        const options = { mode, ignoreCase: list.length < 99 || index === kind };
        const key = `${name} ${mode} ${kind}`;
        EXPECTED[key] ??= naiveMatches(text, list, options);
        const expected = EXPECTED[key];
        const compiled = kmp.compileKeywords(list, options);
        expect(compiled.findAll(text)).toEqual(expected);
        const loaded = warmUp(kmp.loadKeywords(compiled.save()), text);
        checkEveryForm(loaded, text, expected, list.length, [3, 500, 1]);
      }
    }
  });

  test.each(MODES)('mode %s agrees with a naive search, whole and in any chunks', (mode) => {
    const inputs = fc.oneof(searches({ mostNeedles: 5 }), searches({ mostNeedles: 70 }));
    const flags = fc.record({ ignoreCase: fc.boolean(), wholeWord: fc.boolean() });
    fc.assert(
      fc.property(inputs, flags, ({ text, needles, sizes }, flags) => {
        const keywords = warmUp(kmp.compileKeywords(needles, { mode, ...flags }), text);
        const expected = naiveMatches(text, needles, { mode, ...flags });
        checkEveryForm(keywords, text, expected, needles.length, sizes);
      }),
      { numRuns: 150 },
    );
  });

  test('rounds of the fuzzer', async () => {
    for (let seed = 0; seed < 12; seed++) await runRound(seed, kmp);
  });

  test.each([3, 300, 3000])('the kernel, if any, reads the text for %i keywords', (count) => {
    const list = numbered(count, (index) => `${coded(index)}é`);
    const string = mentioning(numbered(9000, (index) => list[index % count]));
    for (const text of everyKind(string)) {
      for (const options of [{}, { ignoreCase: true }]) {
        const keywords = warmUp(kmp.compileKeywords(list, options), text);
        const used = kmp.meter(() => expect(keywords.count(text)).toBe(9000));
        expect(used.kernel / text.length).toBeCloseTo(engine.hasKernel ? 1 : 0, 1);
        expect(used.automaton / text.length).toBeCloseTo(engine.hasKernel ? 0 : 1, 1);
      }
    }
  });

  test('a message may fold to more than a tile', () => {
    const keywords = warmUp(kmp.compileKeywords(['cat', 'dog'], { normalize: 'NFKC' }), '');
    // This ligature stands for 18 characters.
    const message = '\ufdfa'.repeat(4000);
    const wide = warmUp(kmp.compileKeywords(['cat', 'الله!'], { normalize: 'NFKC' }), '');
    expect([message, `${message}cat`].map((text) => wide.includes(text))).toEqual([false, true]);
    expect(keywords.count('cat and dog'.padEnd(99))).toBe(2);
  });

  test('a list of one keyword runs on the engine for one pattern', () => {
    const text = 'one note, no tone; '.repeat(5000);
    for (const wholeWord of [false, true]) {
      const used = kmp.meter(() => kmp.compileKeywords(['noon'], { wholeWord }).count(text));
      expect(used.kernel + used.automaton).toBe(0);
    }
  });

  test.each(MODES)('mode %s reads each unit a few times, however long the keywords', (mode) => {
    for (const length of [3, 12, 700, 9000, 30_000]) {
      for (const [period, options] of [
        ['a'],
        ['ab', { ignoreCase: true }],
        ['a ', { wholeWord: true }],
      ]) {
        const text = period.repeat(80_000 / period.length);
        const list = [`${period.repeat(length)}c`, 'a'];
        const keywords = kmp.compileKeywords(list, { mode, ...options });
        const used = kmp.meter(() => expect(keywords.count(text)).toBe(80_000 / period.length));
        expect(used.kernel + used.automaton + used.fallbacks).toBeLessThan(8 * text.length);
      }
    }
  });

  test.each(MODES)('mode %s holds back the same, whatever the size of the chunks', (mode) => {
    const decidedAfterEach = (keywords, chunks) => {
      const cursor = keywords.cursor(chunks[0] ?? '');
      return chunks.map((chunk) => {
        cursor.feed(chunk, false).countAll();
        return cursor.decided;
      });
    };
    fc.assert(
      fc.property(searches({ mostNeedles: 6 }), ({ text, needles }) => {
        const keywords = warmUp(kmp.compileKeywords(needles, { mode }), text);
        const byUnit = decidedAfterEach(keywords, cut(text, [1]));
        const expected = byUnit.filter(
          (_, index) => index % 41 === 40 || index === text.length - 1,
        );
        expect(decidedAfterEach(keywords, cut(text, [41]))).toEqual(expected);
      }),
      { numRuns: 40 },
    );
  });
});

test('sets take turns in the shared memory, and a large one gets its own', async () => {
  const kmp = await loadMetered(ENGINES[0]);
  const first = (await import('../../src/simd/keyword-kernel.js')).keywordKernel();
  const sets = [140, 141, 142, 143, 300].map((thousands) => {
    const word = `${thousands}-${'x'.repeat(1000 * thousands)}`;
    return { keywords: kmp.compileKeywords([word, `<${thousands}>`]), mention: `<${thousands}>` };
  });
  for (const { keywords, mention } of [...sets, ...sets]) {
    const text = `${mention} <1> `.repeat(20_000);
    const used = kmp.meter(() => expect(keywords.count(text)).toBe(20_000));
    expect(used.kernel).toBeGreaterThan(text.length / 3);
    expect(kmp.loadKeywords(keywords.save()).count(mention)).toBe(1);
  }
  expect(first.evictions).toBeGreaterThan(0);
});

test('the shared memory grows for sets that stay in use, and not for others', async () => {
  const kmp = await loadMetered(ENGINES[0]);
  const { keywordKernel } = await import('../../src/simd/keyword-kernel.js');
  const text = `${'.'.repeat(4000)}${coded(7)}`;
  const create = () => numbered(300, () => kmp.compileKeywords(numbered(100, coded)));
  const useEach = (sets) => sets.map((set) => set.count(text));
  const first = keywordKernel();
  const sets = create();
  useEach(sets);
  expect([keywordKernel() === first, first.evictions > 0]).toEqual([true, true]);
  for (let turn = 0; turn < 3; turn++) useEach(sets);
  const { used, evictions } = keywordKernel();
  expect(useEach(sets)).toEqual(sets.map(() => 1));
  expect([keywordKernel().used, keywordKernel().evictions]).toEqual([used, evictions]);
});

test('a large set does without the kernel when the address space has run out', async () => {
  const kmp = await loadMetered(ENGINES[0]);
  const refusal = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor() {
        throw new RangeError('could not allocate memory');
      }
    },
  );
  const keywords = kmp.compileKeywords(['x'.repeat(300_000), 'cat']);
  const used = kmp.meter(() => expect(keywords.count('a cat '.repeat(50_000))).toBe(50_000));
  expect([used.kernel, refusal.mock.calls.length]).toEqual([0, 1]);
  refusal.mockRestore();
});
