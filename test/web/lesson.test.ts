import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trace } from '../../src/learn/index.js';
import { lesson as chinese } from '../../web/lesson/chinese.js';
import { lesson as english } from '../../web/lesson/english.js';
import {
  exampleMismatch,
  LENGTHS,
  textForNextval,
  textWithEveryRule,
} from '../../web/lesson/examples.js';
import { TOPICS } from '../../web/lesson/topics.js';

const patterns = fc.array(fc.constantFrom(...'aaabx😀'), {
  minLength: LENGTHS.least,
  maxLength: LENGTHS.most,
});
const fallbacks = (text, pattern) =>
  trace(text, pattern.join('')).steps.filter(({ kind }) => kind === 'fallback');

test('whatever the pattern, its texts show what the pages say of them', () => {
  fc.assert(
    fc.property(patterns, (pattern) => {
      const { text, matched, border } = exampleMismatch(pattern);
      expect(fallbacks(text.join(''), pattern)[0]).toMatchObject({
        i: matched,
        from: matched,
        to: border,
      });
      expect(fallbacks(textWithEveryRule(pattern), pattern).map(({ to }) => to)).toContain(-1);
      for (const each of [text.join(''), textWithEveryRule(pattern), textForNextval(pattern)]) {
        expect(each).toContain(pattern.join(''));
      }
    }),
    { examples: [[[...'aaaa']], [[...'xyzwvutsrqponmlkjihg']]] },
  );
});

test('nextval saves the most that it can on one mismatch', () => {
  expect(textForNextval([...'aaaab'])).toBe('aaaxaaaab');
});

test.each(TOPICS)('the page on %s is in step in both languages', (topic) => {
  for (const base of [0, 1]) {
    const [left, right] = [english, chinese].map(({ pages }) => pages[topic].paragraphs(base));
    expect(right).toHaveLength(left.length);
    for (const paragraph of [...left, ...right]) {
      expect(paragraph.replace(/`.+?`|\*\*.+?\*\*/g, '')).not.toMatch(/[`*]/);
    }
  }
});
