import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TABLE_STYLES } from '../../src/core/tables.js';
import { glyph, quote } from '../../src/learn/lesson/glyphs.js';
import { languageOf, WORDS } from '../../src/learn/lesson/languages.js';
import { borderAt, searchLesson, tableLesson } from '../../src/learn/lesson/lesson.js';
import { narrateSearch, narrateTable } from '../../src/learn/lesson/narration.js';
import { markAt, searchPasses } from '../../src/learn/lesson/passes.js';
import { ALGORITHMS } from '../../src/learn/trace.js';

const unit = fc.constantFrom('a', 'a', 'b');
const searches = fc.record({
  text: fc.string({ unit, maxLength: 20, size: 'max' }),
  pattern: fc.string({ unit, minLength: 1, maxLength: 6 }),
  algorithm: fc.constantFrom(...ALGORITHMS),
  style: fc.constantFrom(...TABLE_STYLES),
  all: fc.boolean(),
  stopEarly: fc.constantFrom(undefined, true, false),
});

test('every mark in every pass is true, and each comparison leaves one', () => {
  fc.assert(
    fc.property(searches, (search) => {
      fc.pre(search.algorithm !== 'automaton');
      const lesson = searchLesson(search);
      const { text, pattern, comparisons, matches } = lesson;
      const passes = searchPasses(lesson);
      const marks = passes.flatMap((pass) =>
        pattern.flatMap((character, j) => {
          const mark = markAt(pass, j);
          if (mark) expect(text[pass.start + j] === character).toBe(mark !== 'different');
          return mark ?? [];
        }),
      );
      expect(marks.filter((mark) => mark !== 'known')).toHaveLength(comparisons);
      const whole = passes.filter((pass) => pass.agreed === pattern.length);
      expect(whole.map((pass) => pass.start)).toEqual(matches);
      const alignments = passes.reduce((sum, pass) => sum + 1 + pass.skipped, 0);
      expect(alignments).toBe((passes.at(-1)?.start ?? -1) + 1);
    }),
  );
});

test('the prefix and the suffix that are shown before a slide are equal', () => {
  fc.assert(
    fc.property(searches, (search) => {
      const { text, pattern, steps } = searchLesson(search);
      for (const [index, step] of steps.entries()) {
        if (step.kind !== 'fallback' || step.to <= 0) continue;
        const { length, end } = borderAt(steps, index - 1);
        expect(text.slice(end - length, end)).toEqual(pattern.slice(0, step.to));
        expect(borderAt(steps, index)).toEqual({ length, end });
      }
    }),
  );
});

test('every step has a sentence in both languages, with the same numbers', () => {
  const numbers = (sentence) => new Set(sentence.match(/-?\d+/g));
  fc.assert(
    fc.property(searches, (search) => {
      for (const [lesson, narrate] of [
        [searchLesson(search), narrateSearch],
        [tableLesson(search.pattern, search.style), narrateTable],
      ]) {
        for (const index of lesson.steps.keys()) {
          const [english, chinese] = [WORDS.en, WORDS.zh].map((words) =>
            narrate(lesson, index, words),
          );
          expect(english + chinese).not.toMatch(/undefined|NaN|“”/);
          expect(chinese).toMatch(/\p{sc=Han}.*。$/u);
          expect(numbers(chinese)).toEqual(numbers(english));
        }
      }
    }),
  );
});

test.each([
  ['prefix', 'j = prefix[4] = 2'],
  ['prefix-minus-one', 'j = f[4] + 1 = 1 + 1 = 2'],
  ['next', 'j = next[5] = 2'],
  ['next1', 'j = next[6] = 3'],
])('a fallback reads the %s table', (style, lookup) => {
  const search = { text: 'abaabaabc', pattern: 'abaabc', algorithm: 'kmp', style, all: false };
  expect(narrateSearch(searchLesson(search), 6, WORDS.en)).toBe(
    `The matched part “abaab” begins and ends with “ab”, so ${lookup}: the pattern slides by 3 and i stays.`,
  );
});

test('nextval says what it saves', () => {
  const search = { text: 'aaabaaaab', pattern: 'aaaab', algorithm: 'kmp-nextval', style: 'next1' };
  expect(narrateSearch(searchLesson(search), 4, WORDS.en)).toBe(
    'Plain next would only try “a” again, so j = nextval[4] = 0: the pattern slides by 4 and i moves on.',
  );
});

test('brute force says when i goes back', () => {
  const lesson = searchLesson({
    text: 'aaxxab',
    pattern: 'aab',
    algorithm: 'brute-force',
    style: 'next',
  });
  expect(narrateSearch(lesson, 3, WORDS.en)).toContain('with i back at 1');
  expect(narrateSearch(lesson, 6, WORDS.en)).toContain('with i at 2');
});

test('characters that would be invisible or obeyed are spelled out', () => {
  expect([...'a中😀 \n\x1b\u200d\u202e\ufe0f\u0301\ud800'].map(glyph).join(' ')).toBe(
    'a 中 😀 ␣ \\n U+001B U+200D U+202E U+FE0F ◌\u0301 U+D800',
  );
  expect(quote([...'abcdefghijklmnopqrstuvwxyz'])).toBe('“abcdefghij…qrstuvwxyz”');
});

test('a locale picks its language', () => {
  const locales = ['zh_CN.UTF-8', 'zh-TW', 'zh', 'en_US', 'C', 'zha'];
  expect(locales.map(languageOf)).toEqual(['zh', 'zh', 'zh', 'en', 'en', 'en']);
});
