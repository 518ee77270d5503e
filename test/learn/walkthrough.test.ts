import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TABLE_STYLES } from '../../src/core/tables.js';
import { ALGORITHMS } from '../../src/learn/trace.js';
import { glyph, quote } from '../../src/learn/walkthrough/glyphs.js';
import { languageOf, WORDS } from '../../src/learn/walkthrough/languages.js';
import {
  narratePeriod,
  narrateSearch,
  narrateTable,
} from '../../src/learn/walkthrough/narration.js';
import { markAt, searchPasses } from '../../src/learn/walkthrough/passes.js';
import {
  borderAt,
  searchWalkthrough,
  tableWalkthrough,
} from '../../src/learn/walkthrough/walkthrough.js';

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
      const walkthrough = searchWalkthrough(search);
      const { text, pattern, comparisons, matches } = walkthrough;
      const passes = searchPasses(walkthrough);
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
      const { text, pattern, steps } = searchWalkthrough(search);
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
      for (const [walkthrough, narrate] of [
        [searchWalkthrough(search), narrateSearch],
        [tableWalkthrough(search.pattern, search.style), narrateTable],
        [tableWalkthrough(search.pattern, search.style, 1), narrateTable],
      ]) {
        for (const index of walkthrough.steps.keys()) {
          const [english, chinese] = [WORDS.en, WORDS.zh].map((words) =>
            narrate(walkthrough, index, words),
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
  ['prefix1', 'j = kmp[5] = 2'],
  ['next', 'j = next[5] = 2'],
  ['next1', 'j = next[6] = 3'],
])('a fallback reads the %s table', (style, lookup) => {
  const search = { text: 'abaabaabc', pattern: 'abaabc', algorithm: 'kmp', style, all: false };
  expect(narrateSearch(searchWalkthrough(search), 6, WORDS.en)).toBe(
    `The matched part “abaab” begins and ends with “ab”, so ${lookup}: the pattern slides by 3 and i stays.`,
  );
});

test('nextval says what it saves', () => {
  const search = { text: 'aaabaaaab', pattern: 'aaaab', algorithm: 'kmp-nextval', style: 'next1' };
  expect(narrateSearch(searchWalkthrough(search), 4, WORDS.en)).toBe(
    'Plain next would only try “a” again, so j = nextval[4] = 0: the pattern slides by 4 and i moves on.',
  );
});

test('brute force says when i goes back', () => {
  const walkthrough = searchWalkthrough({
    text: 'aaxxab',
    pattern: 'aab',
    algorithm: 'brute-force',
    style: 'next',
  });
  expect(narrateSearch(walkthrough, 3, WORDS.en)).toContain('with i back at 1');
  expect(narrateSearch(walkthrough, 6, WORDS.en)).toContain('with i at 2');
});

test('backtracking is named only when i falls', () => {
  const restarts = searches.map((search) => ({
    ...search,
    algorithm: search.all ? 'z' : 'brute-force',
    all: true,
  }));
  const reported = {
    text: 'abacabaabaabcab',
    pattern: 'abaabc',
    algorithm: 'brute-force',
    style: 'next',
  };
  fc.assert(
    fc.property(restarts, (search) => {
      const walkthrough = searchWalkthrough(search);
      let i = 0;
      for (const [index, step] of walkthrough.steps.entries()) {
        if (step.kind === 'compare') i = step.i + Number(step.equal);
        if (step.kind !== 'restart') continue;
        expect(narrateSearch(walkthrough, index, WORDS.en).includes('back')).toBe(step.start < i);
        expect(narrateSearch(walkthrough, index, WORDS.zh).includes('回溯')).toBe(step.start < i);
      }
    }),
    { examples: [[reported]] },
  );
});

test('in one sweep, nextval falls back by itself and writes no next', () => {
  const walkthrough = tableWalkthrough('aabc', 'nextval1', 1);
  const told = walkthrough.steps.map((_, index) => narrateTable(walkthrough, index, WORDS.en));
  expect(told.join(' ')).not.toContain('next[');
  expect(
    told
      .filter((sentence) => sentence.includes('nextval'))
      .map((sentence) => sentence.match(/(j = )?nextval.*\d/)[0]),
  ).toEqual([
    'nextval[1] = 0',
    'nextval[2] = nextval[1] = 0',
    'nextval[3] = j = 2',
    'j = nextval[2] = 0',
    'nextval[4] = j = 1',
  ]);
});

test('the Chinese for nothing matched and for nothing repeated is not a formula', () => {
  const walkthrough = searchWalkthrough({
    text: 'xxab',
    pattern: 'ab',
    algorithm: 'boyer-moore',
    style: 'next',
  });
  expect(narrateSearch(walkthrough, 1, WORDS.zh)).toBe(
    '按坏字符“x”可右滑 2 位，还没有字符匹配，好后缀规则给出 1 位，取较大者，模式串右滑 2 位。',
  );
  expect(WORDS.zh.repeated('aba', 1)).toBe('aba（即整个串）');
  expect(narratePeriod([...'aba'], WORDS.zh)).toContain('不能由更短的串重复得到');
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
