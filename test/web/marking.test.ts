import { expect, test } from 'vitest';
import { mark } from '../../web/marking.js';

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
  expect(mark([...'abab'], 'next', answers.split(','))).toEqual(verdict);
});
