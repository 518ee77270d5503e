import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { compileKeywords } from '../../src/index.js';
import { ENGINES, loadEngine } from '../support/engines.js';
import { cut, naiveMatches, naiveScan, scan } from '../support/oracles.js';
import { everyKind, searches } from '../support/texts.js';

const MODES = ['longest', 'first', 'overlapping'];
const ranges = (matches) => matches.map(({ start, end }) => [start, end]);
const numbered = (count, spell) => Array.from({ length: count }, (_, index) => spell(index));

describe.each(ENGINES)('with $name', (engine) => {
  let kmp: Awaited<ReturnType<typeof loadEngine>>;
  beforeAll(async () => {
    kmp = await loadEngine(engine);
  });

  test.each(MODES)('mode %s agrees with a naive search, whole and in any chunks', (mode) => {
    const inputs = fc.oneof(searches({ mostNeedles: 5 }), searches({ mostNeedles: 70 }));
    const flags = fc.record({ ignoreCase: fc.boolean(), wholeWord: fc.boolean() });
    fc.assert(
      fc.property(inputs, flags, ({ text, needles, sizes }, flags) => {
        const keywords = kmp.compileKeywords(needles, { mode, ...flags });
        const expected = naiveMatches(text, needles, { mode, ...flags });
        expect(keywords.findAll(text)).toEqual(expected);
        expect([...keywords.matches(text)]).toEqual(expected);
        expect(keywords.count(text)).toBe(expected.length);
        expect(keywords.includes(text)).toBe(expected.length > 0);
        expect(scan(keywords, cut(text, sizes))).toEqual(naiveScan(text, expected));
      }),
      { numRuns: 150 },
    );
  });

  test.each([3, 300])('%i keywords are found across tile edges, by the kernel if any', (count) => {
    const list = numbered(count, (index) => `K${index.toString(36).repeat(1 + (index % 9))}é`);
    const string = numbered(1500, (index) => list[index % count] + '.'.repeat(index % 67)).join('');
    for (const text of everyKind(string)) {
      for (const options of [{}, { ignoreCase: true }]) {
        const usage = kmp.usage(() =>
          expect(kmp.compileKeywords(list, options).count(text)).toBe(1500),
        );
        expect(usage.keywords / text.length).toBeCloseTo(engine.hasKernel ? 1 : 0, 1);
      }
    }
  });

  test('a list of one keyword runs on the filters for one pattern', () => {
    const text = 'one note, no tone; '.repeat(5000);
    for (const wholeWord of [false, true]) {
      const usage = kmp.usage(() => kmp.compileKeywords(['noon'], { wholeWord }).count(text));
      expect(usage.keywords).toBe(0);
      expect((usage.probes + usage.hops) / text.length).toBeCloseTo(1, 1);
    }
  });
});

test('mode first is a RegExp alternation, in replaceAll too', () => {
  fc.assert(
    fc.property(searches({ mostNeedles: 6 }), ({ text, needles }) => {
      const alternation = new RegExp(needles.join('|').replaceAll('+', '\\+'), 'g');
      const expected = String(text).replace(alternation, (word) => `<${needles.indexOf(word)}>`);
      const keywords = compileKeywords(needles, { mode: 'first' });
      const values = needles.map((_, index) => `<${index}>`);
      expect(String(keywords.replaceAll(text, values))).toBe(expected);
      expect(String(keywords.replaceAll(text, (match) => `<${match.keywordIndex}>`))).toBe(
        expected,
      );
    }),
  );
});

test.each([
  [['ab', 'abcd'], 'longest', ['ab', 'c', 'x'], [[0, 2]]],
  [['ab', 'abcd'], 'longest', ['ab', 'c', 'd'], [[0, 4]]],
  [
    ['aa'],
    'overlapping',
    ['a', 'aa', 'a'],
    [
      [0, 2],
      [1, 3],
      [2, 4],
    ],
  ],
  [['\n', 'x'], 'longest', ['a\r\nb'], [[2, 3]]],
  [
    ['__proto__', 'constructor'],
    'longest',
    ['constructor.__proto__'],
    [
      [0, 11],
      [12, 21],
    ],
  ],
  [[], 'longest', ['anything '.repeat(500)], []],
])('%j, %s, in %j', (list, mode, chunks, expected) => {
  expect(ranges(scan(compileKeywords(list, { mode }), chunks).matches)).toEqual(expected);
});

test('a keyword listed twice is reported once, under its first index', () => {
  for (const mode of MODES) {
    const keywords = compileKeywords(['x', 'a', 'A', 'a'], { mode, ignoreCase: true });
    expect(keywords.findAll('A')).toEqual([{ start: 0, end: 1, keywordIndex: 1 }]);
  }
});

test('more matches than one batch holds come out whole', () => {
  const list = numbered(40, (index) => 'a'.repeat(index + 1));
  const text = `${'.'.repeat(200)}${'a'.repeat(300)}`.repeat(2);
  const expected = naiveMatches(text, list, { mode: 'overlapping' });
  const keywords = compileKeywords(list, { mode: 'overlapping' });
  expect(scan(keywords, [text])).toEqual(naiveScan(text, expected));
});

describe('wholeWord', () => {
  const found = (list, text) =>
    everyKind(text).map((kind) => compileKeywords(list, { wholeWord: true }).count(kind));

  test.each([
    [['cat'], 'cat, cats, _cat, cat9, (cat)', 2],
    [['caf'], 'café', 0],
    [['cafe'], 'cafe\u0301', 0],
    [['кот'], 'котёнок кот', 1],
    [['a'], '𐐀a a😀', 1],
    [['c++'], 'c++ c++x', 1],
    [['new', 'new york'], 'new yorker', 1],
    [['前缀'], '最长前缀，前缀。', 1],
  ])('%j in %j', (list, text, count) => {
    expect(found(list, text)).toEqual([count, count, count]);
  });

  test('bytes that are not UTF-8 are no part of a word', () => {
    const byte = fc.constantFrom(0x61, 0x20, 0xc3, 0xa9, 0xe4, 0xb8, 0xf0, 0x90, 0x80, 0xe0, 0xff);
    const bytes = (maxLength) =>
      fc.array(byte, { minLength: 1, maxLength, size: 'max' }).map((list) => Buffer.from(list));
    fc.assert(
      fc.property(bytes(40), fc.array(bytes(3), { maxLength: 12 }), (text, list) => {
        const expected = naiveMatches(text, list, { wholeWord: true });
        const keywords = compileKeywords(list, { wholeWord: true });
        expect(keywords.findAll(text)).toEqual(expected);
        expect(scan(keywords, cut(text, [1])).matches).toEqual(expected);
      }),
    );
  });
});

describe('large inputs', () => {
  test('a dictionary with thousands of distinct characters', () => {
    const han = (index) => String.fromCharCode(0x4e00 + (index % 9001));
    const list = numbered(
      60_000,
      (index) => han(index) + han(index * 7 + Math.floor(index / 9001)),
    );
    const picked = numbered(2000, (index) => (index * 7919) % list.length);
    for (const text of everyKind(picked.map((index) => list[index]).join('，')).slice(0, 2)) {
      const indexes = compileKeywords(list)
        .findAll(text)
        .map((match) => match.keywordIndex);
      expect(indexes).toEqual(picked);
    }
  });

  test('every unit there is, as a keyword', () => {
    const list = numbered(0x10000, (unit) => String.fromCharCode(unit));
    const indexes = compileKeywords(list)
      .findAll('\0a\uffff')
      .map((match) => match.keywordIndex);
    expect(indexes).toEqual([0, 97, 0xffff]);
  });

  test.each(MODES)('a very long keyword overflows no stack in mode %s', (mode) => {
    const keywords = compileKeywords([`${'ab'.repeat(150_000)}c`, 'a'], { mode });
    expect(keywords.count('ab'.repeat(200_000))).toBe(200_000);
  });
});

test('keywords may be any iterable, are copied, and may mix strings and bytes', () => {
  const bytes = Buffer.from([0xff, 0]);
  const keywords = compileKeywords(new Set(['é', bytes]));
  bytes.fill(1);
  expect(ranges(keywords.findAll(Buffer.from([0xc3, 0xa9, 0xff, 0])))).toEqual([
    [0, 2],
    [2, 4],
  ]);
});

test.each([
  [() => compileKeywords('cat'), TypeError, /keywords are a string; use an array/],
  [() => compileKeywords(null), TypeError, /keywords are null/],
  [() => compileKeywords(['a', 7]), TypeError, /Keyword 1 is a number/],
  [() => compileKeywords(['a', '']), RangeError, /Keyword 1 is empty/],
  [() => compileKeywords(['a'], { mode: 'all' }), RangeError, /"all"; use one of longest, first/],
  [() => compileKeywords(['a'], { overlap: true }), TypeError, /"overlap"; use mode/],
  [() => compileKeywords(['a']).count(['a']), TypeError, /text is an Array; .* a string or/],
  [() => compileKeywords([Buffer.from('a')]).count('a'), TypeError, /that are bytes/],
  [() => compileKeywords(['a', 'b']).replaceAll('a', ['x']), RangeError, /1 replacements for 2/],
  [() => compileKeywords(['a'], { mode: 'overlapping' }).replaceAll('', ''), TypeError, /overlap/],
  [() => compileKeywords(['b', 'a'.repeat(2 ** 26)]), RangeError, /more than 67108864 units/],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test('an empty list ignores case before any letter has been folded', async () => {
  const { compileKeywords } = await loadEngine(ENGINES[0]);
  expect(compileKeywords([], { ignoreCase: true }).count('abc')).toBe(0);
});
