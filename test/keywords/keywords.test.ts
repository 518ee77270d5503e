import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileKeywords } from '../../src/index.js';
import { ENGINES, loadEngine } from '../support/engines.js';
import { cut, naiveMatches, naiveScan, scan } from '../support/oracles.js';
import { everyKind, searches } from '../support/texts.js';

const MODES = ['longest', 'first', 'overlapping'];
const ranges = (matches) => matches.map(({ start, end }) => [start, end]);
const numbered = (count, spell) => Array.from({ length: count }, (_, index) => spell(index));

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

describe('messages', () => {
  test('one search leaves nothing behind for the next', () => {
    for (const options of [{}, { wholeWord: true }, { mode: 'merged' }]) {
      const keywords = compileKeywords(['ab', 'abcd', 'cd'], options);
      expect(keywords.includes('ab ab abc')).toBe(true);
      expect(keywords.count('d cd ab')).toBe(2);
      expect(ranges(keywords.findAll('. ab'))).toEqual([[2, 4]]);
      expect(keywords.findAll('')).toEqual([]);
    }
  });

  test('a replacement function may search with the same keywords', () => {
    const keywords = compileKeywords(['a', 'bb']);
    const replaced = keywords.replaceAll('a bb a', (_, word) => `${keywords.count(word + word)}`);
    expect(replaced).toBe('2 2 2');
  });

  test('replacements are checked though nothing is found, and may change between calls', () => {
    const keywords = compileKeywords(['a', 'b']);
    expect(() => keywords.replaceAll('-', ['x', 7])).toThrow(TypeError);
    expect(() => keywords.replaceAll('-', 7)).toThrow(TypeError);
    const values = ['x', 'y'];
    expect(keywords.replaceAll('ab', values)).toBe('xy');
    values[1] = 'z';
    expect(keywords.replaceAll('ab', values)).toBe('xz');
    values[1] = 7;
    expect(() => keywords.replaceAll('ab', values)).toThrow(TypeError);
    values.pop();
    expect(() => keywords.replaceAll('-', values)).toThrow(RangeError);
  });
});

test.each([
  ['at the start', (matches, gap) => matches + gap],
  ['at the end', (matches, gap) => gap + matches],
  ['evenly', (matches) => matches],
])('findArrays makes room for matches that lie %s', (_, arrange) => {
  const text = arrange('ab '.repeat(30_000), '.'.repeat(500_000));
  const first = text.indexOf('a');
  const { start, end, keywordIndex } = compileKeywords(['x', 'ab']).findArrays(text);
  expect(start.join()).toBe(numbered(30_000, (index) => first + 3 * index).join());
  expect(end.join()).toBe(start.map((offset) => offset + 2).join());
  expect(keywordIndex.join('')).toBe('1'.repeat(30_000));
  expect(start.buffer.byteLength).toBeLessThanOrEqual(4 * start.byteLength);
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
