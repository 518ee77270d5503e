import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureTable, TABLE_STYLES } from '../../src/core/tables.js';
import { mark, spread } from '../../web/practice/marking.js';
import { invent, QUESTIONS, solve } from '../../web/practice/questions.js';

test.each([
  ['-1,0,0,1', { kind: 'correct' }],
  ['－１, 0 ,０,1', { kind: 'correct' }],
  ['−1,0,0,1', { kind: 'correct' }],
  ['-1,0,,', { kind: 'unfinished', index: 2 }],
  ['-1,,1,0', { kind: 'wrong', index: 2, rightIn: undefined }],
  ['-1,x,0,1', { kind: 'wrong', index: 1, rightIn: undefined }],
  ['0,1,1,2', { kind: 'wrong', index: 0, rightIn: 'next1' }],
  ['-1,0,-1,0', { kind: 'wrong', index: 2, rightIn: 'nextval' }],
])('%s as the next table of abab', (answers, verdict) => {
  expect(mark('table', { text: '', pattern: 'abab', style: 'next' }, answers.split(','))).toEqual(
    verdict,
  );
});

test.each([
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'next', [5, 2]],
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'next1', [6, 3]],
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'prefix1', [6, 2]],
  ['mismatch', 'xab', 'ab', 'prefix1', [2, 0]],
  ['mismatch', 'aaabaaaab', 'aaaab', 'nextval1', [5, 1]],
  ['mismatch', 'abaabc', 'abaabc', 'next', []],
  ['slide', 'abaabaabc', 'abaabc', 'prefix', [3]],
  ['comparisons', 'abaabaabcabaabc', 'abaabc', 'next', [10]],
  ['longest-slide', '', 'aabaab', 'nextval', [5]],
  ['longest-slide', '', 'aabaab', 'next1', [3]],
])('%s in %s for %s by %s', (question, text, pattern, style, answer) => {
  expect(solve(question, { text, pattern, style })).toEqual(answer);
});

test('an answer that counts from the other base is recognised', () => {
  const given = { text: 'abaabaabc', pattern: 'abaabc', style: 'next' };
  expect(mark('mismatch', given, ['6', '3'])).toEqual({
    kind: 'wrong',
    index: 0,
    rightIn: 'next1',
  });
});

test.each([
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'next1', '5 2', { rightIn: 'next' }],
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'nextval1', '5 2', { rightIn: 'nextval' }],
  ['mismatch', 'abaabaabacacaabaabcc', 'abaabc', 'prefix1', '5 2', { rightIn: 'prefix' }],
  ['comparisons', 'aaabaaaab', 'aaaab', 'nextval1', '12', { rightIn: 'next1' }],
  ['table', '', 'aba', 'next1', '0 0 1', { rightIn: 'prefix1' }],
  ['mismatch', 'aaabaaaab', 'aaaab', 'nextval1', '4 0', { stopsShort: true }],
  ['mismatch', 'aaabaaaab', 'aaaab', 'nextval', '3 -1', { stopsShort: true }],
  ['mismatch', 'xab', 'ab', 'next1', '1 0', { stopsShort: true }],
])(
  '%s in %s for %s by %s: %s gets the likeliest cause',
  (question, text, pattern, style, answer, cause) => {
    const { index, ...verdict } = mark(question, { text, pattern, style }, answer.split(' '));
    expect(verdict).toEqual({ kind: 'wrong', ...cause });
  },
);

test.each(QUESTIONS)('every invented %s question has an answer', (question) => {
  for (let round = 0; round < 100; round++) {
    expect(solve(question, { text: '', ...invent(question), style: 'nextval' })).not.toEqual([]);
  }
});

test('a table arrives whole, typed or pasted, however its entries are separated', () => {
  const patterns = fc.string({
    unit: fc.constantFrom(...'aaaaab'),
    minLength: 1,
    maxLength: 16,
    size: 'max',
  });
  const separators = fc.constantFrom('', ' ', ',', ', ', '，', '、', '\t');
  fc.assert(
    fc.property(
      patterns,
      fc.constantFrom(...TABLE_STYLES),
      separators,
      (pattern, style, separator) => {
        const table = failureTable(pattern, style);
        const blank = table.map(() => '');
        const row = table.join(separator);
        let typed = { answers: blank, index: 0 };
        for (const key of row)
          typed = spread(typed.answers, typed.index, typed.answers[typed.index] + key, table);
        expect(typed.answers).toEqual(table.map(String));
        expect(spread(blank, table.length - 1, row, table).answers).toEqual(table.map(String));
      },
    ),
  );
});

test.each([
  ['next[] = {-1, 0, 0}', ['-1', '0', '0']],
  ['［－１，０，０］', ['-1', '0', '0']],
  ['-1 0 0 1', ['-1', '0', '0 1']],
  ['-1 12', ['-1', '12', '']],
  ['none', ['none', '', '']],
])('pasting %s', (row, answers) => {
  expect(spread(['', '', ''], 0, row, [-1, 0, 0]).answers).toEqual(answers);
});
