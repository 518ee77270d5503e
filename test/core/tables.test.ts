import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  borders,
  failureTable,
  overlapLength,
  period,
  repeatingUnit,
  zArray,
} from '../../src/index.js';
import textbook from '../fixtures/textbook.json';

const word = fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'c'), maxLength: 14, size: 'max' });
const upTo = (length) => Array.from({ length }, (_, index) => index);
/** Every length, 0 included, at which a proper prefix is also a suffix; longest first. */
const naiveBorders = (text) =>
  upTo(text.length)
    .filter((length) => text.endsWith(text.slice(0, length)))
    .reverse();

describe('failureTable', () => {
  test.each(textbook.tables)('$style of $pattern', ({ pattern, style, table }) => {
    expect(failureTable(pattern, style)).toEqual(table);
  });

  test('every style follows its definition', () => {
    fc.assert(
      fc.property(word, (pattern) => {
        const positions = upTo(pattern.length);
        const bordersUpTo = (index) => naiveBorders(pattern.slice(0, index));
        const prefix = positions.map((index) => bordersUpTo(index + 1)[0]);
        const next = positions.map((index) => bordersUpTo(index)[0] ?? -1);
        const nextval = positions.map(
          (index) => bordersUpTo(index).find((length) => pattern[length] !== pattern[index]) ?? -1,
        );
        expect(failureTable(pattern)).toEqual(prefix);
        expect(failureTable(pattern, 'prefix-minus-one')).toEqual(prefix.map((n) => n - 1));
        expect(failureTable(pattern, 'prefix1')).toEqual(prefix);
        expect(failureTable(pattern, 'next')).toEqual(next);
        expect(failureTable(pattern, 'next1')).toEqual(next.map((n) => n + 1));
        expect(failureTable(pattern, 'nextval')).toEqual(nextval);
        expect(failureTable(pattern, 'nextval1')).toEqual(nextval.map((n) => n + 1));
      }),
    );
  });

  test('takes bytes and arrays', () => {
    expect(failureTable(Uint8Array.of(1, 2, 1))).toEqual([0, 0, 1]);
    expect(failureTable([Number.NaN, 0, Number.NaN, -0], 'nextval')).toEqual([-1, 0, -1, 0]);
  });

  test('names what is wrong', () => {
    expect(() => failureTable('a', 'lps')).toThrow(/Unknown table style "lps".*nextval1/);
    expect(() => failureTable(12)).toThrow(/The pattern is a number; use a string/);
  });
});

describe('borders and periods', () => {
  test.each(textbook.repeats)('$text is $unit x $times', ({ text, unit, times }) => {
    expect(repeatingUnit(text)).toEqual({ unit, times });
  });

  test('follow their definitions', () => {
    fc.assert(
      fc.property(word, fc.integer({ min: 1, max: 3 }), word, (part, copies, other) => {
        const text = part.repeat(copies);
        const lengths = upTo(text.length).map((index) => index + 1);
        expect(borders(text)).toEqual(naiveBorders(text).filter(Boolean));
        expect(period(text)).toBe(lengths.find((by) => text.startsWith(text.slice(by))) ?? 0);
        const unit = lengths
          .map((length) => text.slice(0, length))
          .find((start) => start.repeat(text.length / start.length) === text);
        expect(repeatingUnit(text)).toEqual(
          unit ? { unit, times: text.length / unit.length } : { unit: '', times: 0 },
        );
        expect(overlapLength(text, other)).toBe(
          upTo(other.length + 1).findLast((length) => text.endsWith(other.slice(0, length))),
        );
        expect(zArray(text)).toEqual(
          upTo(text.length).map((start) =>
            upTo(text.length + 1).findLast((n) => text.startsWith(text.slice(0, n), start)),
          ),
        );
      }),
    );
  });

  test('keep the kind of sequence', () => {
    expect(repeatingUnit(Buffer.from('abab')).unit).toStrictEqual(Buffer.from('ab'));
    expect(repeatingUnit([1, 1]).unit).toStrictEqual([1]);
    expect(overlapLength(Buffer.from('café'), 'é!')).toBe(2);
    expect(() => overlapLength('a', [1])).toThrow(/Cannot overlap a string with an Array/);
  });
});
