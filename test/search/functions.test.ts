import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  borders,
  compile,
  count,
  failureTable,
  findAll,
  includes,
  indexOf,
  lastIndexOf,
  replaceAll,
  split,
  zArray,
} from '../../src/index.js';
import textbook from '../fixtures/textbook.json';
import { naiveStarts } from '../support/oracles.js';

const word = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', '$', '&'), maxLength });
const position = fc.oneof(
  fc.integer({ min: -3, max: 14 }),
  fc.constantFrom(undefined, Number.NaN, 1.7, -0.5, Infinity, -Infinity),
);
const codes = (string) => Array.from(string, (character) => character.charCodeAt(0));

/** ASCII text in each kind of sequence. */
const KINDS = {
  string: (string) => string,
  Buffer: (string) => Buffer.from(string),
  Uint8Array: (string) => Uint8Array.from(codes(string)),
  Array: codes,
  Float64Array: (string) => Float64Array.from(codes(string)),
  BigInt64Array: (string) => BigInt64Array.from(codes(string), BigInt),
};

test.each(textbook.searches)('$pattern in $text is at $index', ({ text, pattern, index }) => {
  for (const as of Object.values(KINDS)) expect(indexOf(as(text), as(pattern))).toBe(index);
});

test.each(Object.entries(KINDS))('a %s behaves as a string does with the built-ins', (_, as) => {
  fc.assert(
    fc.property(word(12), word(3), word(3), position, (text, pattern, value, from) => {
      const starts = [];
      const replaced = text.replaceAll(pattern, (_, start) => {
        starts.push(start);
        return value;
      });
      const [inText, sought, compiled] = [as(text), as(pattern), compile(as(pattern))];
      for (const [oneShot, extra, expected] of [
        [indexOf, [from], text.indexOf(pattern, from)],
        [lastIndexOf, [from], text.lastIndexOf(pattern, from)],
        [includes, [], text.includes(pattern)],
        [findAll, [], starts],
        [count, [], starts.length],
        [split, [], text.split(pattern).map(as)],
        [replaceAll, [as(value)], as(replaced)],
      ]) {
        expect(oneShot(inText, sought, ...extra)).toStrictEqual(expected);
        expect(compiled[oneShot.name](inText, ...extra)).toStrictEqual(expected);
      }
    }),
  );
});

describe('offsets', () => {
  test('count UTF-16 units in a string and bytes in bytes', () => {
    const pattern = compile('ab');
    expect(pattern.indexOf('😀ab')).toBe(2);
    expect(pattern.indexOf(Buffer.from('😀ab'))).toBe(4);
    expect(pattern.indexOf('😀ab')).toBe(2);
    expect(findAll(Buffer.from('ééé'), 'é')).toEqual([0, 2, 4]);
  });

  test.runIf(process.env.CI)('are right past 2 GiB', () => {
    // Pages that are only read are never allocated.
    const text = Buffer.alloc(2 ** 31 + 100_000);
    text.write('needle', 2 ** 31 + 4);
    const near = 2 ** 31 - 1_000_000;
    expect(indexOf(text, 'needle')).toBe(2147483652);
    expect(indexOf(text, 'n', near)).toBe(2147483652);
    expect(indexOf(text, 'needle', 2 ** 31)).toBe(2147483652);
    expect(indexOf(text, 'NEEDLE', near, { ignoreCase: true })).toBe(2147483652);
    expect(indexOf(text, `${'\0'.repeat(60)}needle`, near)).toBe(2147483652 - 60);
    expect(lastIndexOf(text, 'needle')).toBe(2147483652);
  });
});

test('a one-character pattern has a table and is found', () => {
  expect(failureTable('a')).toEqual([0]);
  expect(findAll('banana', 'a', { overlap: true })).toEqual([1, 3, 5]);
});

describe('ignoreCase', () => {
  const ignoreCase = true;

  test('folds every letter as a Unicode regular expression does', () => {
    const all = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point));
    const cased = all.filter((one) => one.toLowerCase() !== one || one.toUpperCase() !== one);
    const text = cased.join(' ');
    for (const letter of cased) {
      expect(findAll(text, letter, { ignoreCase })).toEqual(
        naiveStarts(text, letter, { ignoreCase }),
      );
    }
  });

  test('keeps offsets in the original text', () => {
    expect(findAll('İß STRASSE straße STRAẞE', 'straße', { ignoreCase })).toEqual([11, 18]);
    expect(lastIndexOf('𐐀 𐐀 x', '𐐨', undefined, { ignoreCase })).toBe(3);
    expect(split('1x2X3', 'x', { ignoreCase })).toEqual(['1', '2', '3']);
  });

  test('folds only ASCII letters in bytes', () => {
    expect(findAll(Buffer.from('É é [ { K k'), 'é', { ignoreCase })).toEqual([3]);
    expect(findAll(Buffer.from('[{@`Kk'), 'k', { ignoreCase })).toEqual([4, 5]);
    expect(findAll(Buffer.from('[{@`'), '{', { ignoreCase })).toEqual([1]);
  });
});

describe('arrays', () => {
  test('compare by SameValueZero', () => {
    expect(indexOf([1, Number.NaN, -0], [Number.NaN, 0])).toBe(1);
    expect(indexOf([{}, '1'], [1])).toBe(-1);
    expect(indexOf([7, 8, 9], Uint8Array.of(8, 9))).toBe(1);
  });

  test('compare by equals, in at most two calls an element and no further than needed', () => {
    let calls = 0;
    const equals = (left, right) => ++calls > 0 && left.id === right.id;
    const records = (ids) => Array.from(ids, (id) => ({ id }));
    const text = records(`${'a'.repeat(1000)}b${'a'.repeat(5000)}`);
    expect(indexOf(text, records(`${'a'.repeat(99)}b`), 0, { equals })).toBe(901);
    expect(calls).toBeLessThanOrEqual(2 * (1001 + 100));
  });
});

describe('replaceAll', () => {
  test('gives a function each match and its text', () => {
    const bracket = ({ start, end }, matched) => `[${start}-${end} ${matched}]`;
    expect(replaceAll('ab AB', 'ab', bracket, { ignoreCase: true })).toBe('[0-2 ab] [3-5 AB]');
    expect(replaceAll(Buffer.from('xé'), 'é', bracket)).toStrictEqual(Buffer.from('x[1-3 é]'));
  });

  test('lets the function search, also with the same pattern', () => {
    const text = `${'one note, no tone; '.repeat(40)}noon`.repeat(50);
    const noon = compile('noon');
    const nested = noon.replaceAll(text, () => `${noon.count(text)}${count(text, 'tone')}`);
    expect(nested).toBe(text.replaceAll('noon', '502000'));
  });

  test('gives bytes that own their buffer, and leaves the text alone', () => {
    const text = Buffer.from(`${'x'.repeat(100)}-`.repeat(3));
    for (const value of ['', '+', 'y'.repeat(500)]) {
      const result = replaceAll(text, '-', value);
      expect(result.toString()).toBe(text.toString().replaceAll('-', value));
      expect(result.buffer.byteLength).toBe(result.length);
    }
  });
});

describe('memory that callers own', () => {
  test('a compiled pattern does not change with its source', () => {
    const source = Buffer.from('ab');
    const pattern = compile(source);
    source.fill(0);
    expect(pattern.findAll(Buffer.from('abab'))).toEqual([0, 2]);
  });

  test('shared, detached and foreign bytes are bytes', () => {
    const shared = new Uint8Array(new SharedArrayBuffer(300_000)).fill(97);
    shared.set([98, 99], 250_000);
    expect(findAll(shared, `${'a'.repeat(60)}bc`)).toEqual([249_940]);
    expect(indexOf(runInNewContext('Uint8Array.of(1, 97)'), 'a')).toBe(1);
    const detached = new Uint8Array(8);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    expect(indexOf(detached, 'a')).toBe(-1);
    expect(findAll(detached, 'a', { overlap: true })).toEqual([]);
  });

  test('a buffer that is detached in mid-search ends it with an error', () => {
    const text = new Uint8Array(100_000).fill(97);
    const matches = compile('a').matches(text);
    matches.next();
    structuredClone(text.buffer, { transfer: [text.buffer] });
    expect(() => [...matches]).toThrow(/buffer detached, during the search/);
  });

  test('matches is lazy, and iterators do not disturb each other', () => {
    const text = Buffer.from('one note, no tone; '.repeat(50_000));
    const [notes, tones] = [compile('note').matches(text), compile('tone').matches(text)];
    for (let line = 0; line < 10_000; line++) {
      expect([notes.next().value.start, tones.next().value.start]).toEqual([
        19 * line + 4,
        19 * line + 13,
      ]);
    }
    text.fill(0, 19 * 40_000);
    expect([...notes]).toHaveLength(30_000);
  });
});

test.each([
  [() => indexOf(12, 'a'), TypeError, /text is a number; use a string, a Uint8Array/],
  [() => indexOf(new ArrayBuffer(1), 'a'), TypeError, /text is an ArrayBuffer; use/],
  [() => lastIndexOf(null, 'a'), TypeError, /text is null/],
  [() => indexOf('a', /a/), TypeError, /pattern is a RegExp; use a string/],
  [() => indexOf('a', Buffer.from('a')), TypeError, /pattern is a Buffer; .* must be a string/],
  [() => count(Buffer.from('a'), [97]), TypeError, /an Array; .* a Uint8Array or a string/],
  [() => count(['a'], 'a'), TypeError, /must be an array or a typed array/],
  [() => compile('a').matches(['a']), TypeError, /must be an array or a typed array/],
  [() => compile(), TypeError, /pattern is undefined/],
  [() => indexOf('a', 'a', '1'), TypeError, /from is a string; use a number/],
  [() => includes('a', 'a', 1), TypeError, /options are a number; use an object with overlap/],
  [() => count('a', 'a', { ignorecase: true }), TypeError, /"ignorecase"; use overlap, ignoreCase/],
  [() => count('a', 'a', { overlap: 1 }), TypeError, /overlap option is a number; use a boolean/],
  [() => count([1], [1], { ignoreCase: true }), TypeError, /not work on an Array; equals does/],
  [() => count('a', 'a', { equals: Object.is }), TypeError, /not work on a string/],
  [() => split('a', 'a', { overlap: true }), TypeError, /split needs matches that do not overlap/],
  [() => replaceAll('a', 'a', 'b', { overlap: true }), TypeError, /replaceAll needs matches/],
  [() => replaceAll('a', 'b'), TypeError, /replacement is undefined; .* must be a string/],
  [() => replaceAll('a', 'a', () => 1), TypeError, /replacement is a number/],
  [() => zArray('a'.repeat(2 ** 26 + 1)), RangeError, /limit is 67108864/],
  [() => borders('a'.repeat(2 ** 26 + 1)), RangeError, /limit is 67108864/],
  [() => count(Buffer.alloc(1), '中'.repeat(2 ** 25)), RangeError, /as UTF-8 has 100663296 units/],
  [() => compile('').scanner(), RangeError, /pattern is empty/],
  [() => compile('a'.repeat(2 ** 26 + 1)), RangeError, /limit is 67108864/],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test('a remembered pattern serves only calls with the same options', () => {
  for (let turn = 0; turn < 300; turn++) {
    expect(count(`Aaa ${turn}a`, `${turn}A`, { ignoreCase: true })).toBe(1);
    expect(count('Aaa', 'aa', { ignoreCase: true })).toBe(1);
    expect(count('Aaa', 'aa', { ignoreCase: true, overlap: true })).toBe(2);
    expect(count('Aaa', 'aa', { ignoreCase: true, wholeWord: true })).toBe(0);
  }
  expect(() => count('Aaa', 'aa', { ignoreCase: true, overlaps: true })).toThrow('Unknown option');
});
