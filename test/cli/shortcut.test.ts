// The exact search that stands in for the loose one gives the same matches, or none at all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aliasesOf, ExactShortcut } from '../../src/cli/exact-shortcut.js';
import { textOptionsOf } from '../../src/cli/matching.js';
import { Query } from '../../src/cli/search/query.js';
import { LineSelector } from '../../src/cli/search/selector.js';
import { compileKeywords } from '../../src/index.js';

test('the shortcut knows every other spelling of ASCII and of Chinese', () => {
  const all = Array.from({ length: 0x30000 }, (_, code) => String.fromCodePoint(code));
  const plain = all.filter((letter) => /[ -~\u4e00-\u9fff]/.test(letter));
  const others = all.filter((letter) => !/[ -~\u4e00-\u9fff]/.test(letter));
  const expected = others.filter((letter) => /^[ -~\u4e00-\u9fff]+$/iu.test(letter.normalize()));
  expect(aliasesOf(plain.join(''), true).sort()).toEqual(expected.sort());
});

test('its matches, and the lines that it selects, are those of the loose search', () => {
  const textOf = (letters, maxLength) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength, size: 'max' });
  const keywords = fc.array(fc.oneof(textOf('kkaK_', 3), textOf('ka -猪', 3)), {
    minLength: 1,
    maxLength: 3,
  });
  const text = fc.oneof(textOf('kkaaK_ -\n', 24), textOf('kkaa  -猪é\u0301\u212a\ufa16\xad', 12));
  const matching = fc.record({ ignoreCase: fc.boolean(), wholeWord: fc.boolean() });
  let answered = 0;
  fc.assert(
    fc.property(keywords, text, matching, (keywords, text, matching) => {
      const bytes = Buffer.from(`${text}\n`);
      const expected = compileKeywords(keywords, textOptionsOf(matching)).findAll(bytes);
      const selector = new LineSelector(new Query(keywords, matching), {
        lineEnd: 0x0a,
        ...matching,
      });
      const lineEnds = new Set(expected.map(({ end }) => bytes.indexOf(0x0a, end) + 1));
      expect([...selector.select(bytes)]).toEqual([...lineEnds]);

      const matches = ExactShortcut.of(keywords, matching).findAll(bytes);
      if (!matches) return;
      answered += Math.sign(matches.length);
      expect(matches).toEqual(expected);
    }),
    { numRuns: 1000 },
  );
  expect(answered).toBeGreaterThan(100);
});
