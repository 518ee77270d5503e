import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileKeywords, createRedactor } from '../../src/index.js';
import { cut } from '../support/oracles.js';

/** Gives a function that pushes a chunk, and tells what is held back then. */
function holder(list, options) {
  let pushed = '';
  let delivered = 0;
  const add = (_, start, end) => {
    delivered += end - start;
  };
  const scanner = compileKeywords(list, options).scanner({ onText: add, onMatchText: add });
  return (chunk) => {
    scanner.push(chunk);
    pushed += chunk;
    return pushed.slice(delivered);
  };
}

test.each([
  [['cat'], { wholeWord: true }, 'conca', ''],
  [['cat'], { wholeWord: true, mode: 'overlapping' }, 'concat', ''],
  [['cat'], { wholeWord: true }, 'a cat', 'cat'],
  [['cat', 'dog'], { wholeWord: true }, 'a cat ', ''],
  [['a b c', 'b'], { wholeWord: true }, 'xa b ', ''],
  [['前缀'], { wholeWord: 'auto' }, '最长前缀', ''],
  [['cafe'], { ignoreAccents: true }, 'a cafe', 'cafe'],
  [['cafe'], { ignoreAccents: true }, 'a caf\n', ''],
  [['école'], { normalize: 'NFC' }, 'une', 'e'],
  [['</think>'], { normalize: 'NFC' }, 'hello world', ''],
  [['ab'], { skip: '.', maxSkip: 2 }, 'x..', ''],
  [['ab'], { skip: '.', maxSkip: 2 }, 'xa..', 'a..'],
  [['ab'], { skip: '.', maxSkip: 2 }, 'xa...', ''],
  [['ab'], { skip: '.', normalize: 'NFC' }, 'a.\n', ''],
  [['大麻'], { except: ['大麻烦'] }, '有大麻', '大麻'],
  [['大麻'], { except: ['大麻烦'] }, '有大麻烦', ''],
  [['ass'], { except: ['class'] }, 'cl', ''],
  [['a '], { collapseSpaces: true }, 'xa \n', 'a \n'],
  [['a '], { collapseSpaces: true }, 'xa \nx', ''],
  [['\u3099x'], { collapseSpaces: true, normalize: 'NFC' }, 'a  ', ' '],
  [['art'], { wholeWord: 'start' }, 'an art', ''],
  [['x'], { normalize: 'NFC', equivalents: { ä: 'x' } }, 'ba', 'a'],
  [['c++', 'go'], { skip: '+', literalEnds: true }, 'a c+', 'c+'],
  [['c++', 'go'], { skip: '+', literalEnds: true }, 'a c++', ''],
  [['ab', 'c'], { mode: 'merged' }, 'xabc', 'abc'],
  [['ab', 'c'], { mode: 'merged' }, 'xabcx', ''],
])('%j with %o holds back of %j only %j', (list, options, text, held) => {
  expect(holder(list, options)(text)).toBe(held);
  expect(cut(text, [1]).map(holder(list, options)).at(-1)).toBe(held);
});

test('with wholeWord, text is held back only from where a whole word could still be', () => {
  const word = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b', ' '), minLength: 1, maxLength, size: 'max' });
  fc.assert(
    fc.property(word(30), fc.array(word(5), { minLength: 1, maxLength: 4 }), (text, list) => {
      const push = holder(list, { wholeWord: true });
      for (let end = 1; end <= text.length; end++) {
        const held = push(text[end - 1]);
        const isOpen = !/\w/.test(text[end - held.length - 1] ?? '');
        expect(held === '' || (isOpen && list.some((keyword) => keyword.startsWith(held)))).toBe(
          true,
        );
      }
    }),
  );
});

test.each([
  ['marks', '\u0301', { ignoreAccents: true }],
  ['marks at a word edge', '\u0301', { wholeWord: true }],
  ['skipped characters', '.', { skip: '.' }],
  ['skipped marks', '\u0301', { skip: /\p{M}/u, normalize: 'NFC' }],
  ['matches that may be excepted', 'a', { except: ['aaaaaaaax'], mode: 'overlapping' }],
])('a flood of %s is not held back without end', (_, unit, options) => {
  const push = holder(['ab', 'aa'], options);
  push('a');
  const longest = Math.max(...Array.from({ length: 3000 }, () => push(unit).length));
  expect(longest).toBeLessThan(18 * 31);
});

test.each([
  ['ガ', 'ｶ', 'ｶ', 'ﾞ'],
  ['\u0e32', ' ', '\u3000', '\u0e33'],
  ['≠', '=', '＝', '\u0338'],
  ['í', 'fi', 'ﬁ', '\u0301'],
])(
  '%s is masked although its base arrives alone, respelled and skipped',
  (secret, skip, ...chunks) => {
    const redactor = createRedactor(secret, { normalize: 'NFKC', skip });
    expect([...chunks.flatMap((chunk) => redactor.push(chunk)), ...redactor.end()]).toEqual([
      '***',
    ]);
  },
);
