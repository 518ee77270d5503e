// Folding, held against the runtime's other ways to compare text, for every code point.
import { expect, test, vi } from 'vitest';
import { settingsOf } from '../../src/api/options.js';
import { compileKeywords } from '../../src/index.js';
import { fingerprint } from '../../src/loose/fold/fingerprint.js';
import { foldKeyword } from '../../src/loose/fold/folder.js';
import { foldingFor } from '../../src/loose/fold/folding.js';
import { caseVariants } from '../../src/text/case.js';

/** Private use and unassigned code points have no properties to get wrong. */
const ALL = (() => {
  let all = '';
  for (let start = 0; start < 0x110000; start += 0x800) {
    if (start === 0xd800) continue;
    all += String.fromCodePoint(...Array.from({ length: 0x800 }, (_, index) => start + index));
  }
  return all.match(/[^\p{Cn}\p{Co}]/gu);
})();

const folder = (options) => {
  const folding = foldingFor(settingsOf(options), true);
  return (text) => foldKeyword(text, folding);
};
const hex = (text) => Array.from(text, (one) => one.codePointAt(0).toString(16)).join(' ');

test.each([
  ['NFC', 'NFD'],
  ['NFKC', 'NFKD'],
])('%s folds each code point, and its decomposition, as normalize does', (form, decomposed) => {
  const fold = folder({ normalize: form });
  const wrong = ALL.filter((one) => {
    const normal = one.normalize(form);
    return fold(one) !== normal || fold(one.normalize(decomposed)) !== normal;
  });
  expect(wrong.map(hex)).toEqual([]);
});

test('each code point that NFKC changes is found in a long text by its normal form', () => {
  const changed = ALL.filter((one) => one.normalize('NFKC') !== one);
  const list = changed.map((one) => `\0${one.normalize('NFKC')}\n`);
  const keywords = compileKeywords(list, { normalize: 'NFKC' });
  const text = changed.map((one) => `\0${one}\n`).join('');
  expect([keywords.count(text), keywords.count(Buffer.from(text))]).toEqual([
    list.length,
    list.length,
  ]);
});

test('letters fold alike in bytes exactly if a RegExp finds them equal', () => {
  const fold = folder({ ignoreCase: 'unicode' });
  const cased = ALL.filter((one) => /[\p{CWCM}\p{CWCF}]/u.test(one));
  const letters = cased.join('');
  const wrong = cased.filter((one) => {
    const same = letters.match(new RegExp(one, 'giu'));
    const folded = new Set(
      same.map((letter) => fold(letter).replace(/[A-Z]/, (a) => a.toLowerCase())),
    );
    const variants = String.fromCodePoint(...caseVariants(one.codePointAt(0)));
    return folded.size > 1 || !same.includes([...folded][0]) || variants !== same.join('');
  });
  expect(wrong.map(hex)).toEqual([]);
});

const collator = new Intl.Collator('en', { sensitivity: 'base' });

test('what ignoring accents and case makes equal, Intl.Collator does too', () => {
  const fold = folder({ ignoreAccents: true, ignoreCase: 'unicode' });
  const wrong = ALL.filter((one) => fold(one) !== one && collator.compare(one, fold(one)) !== 0);
  // Two letters of Todhri decompose into another and a dot above, which is an accent on any base.
  expect(wrong.map(hex).filter((code) => !['105c9', '105e4'].includes(code))).toEqual([]);
});

test('each accent that Intl.Collator ignores on these letters is ignored', () => {
  const fold = folder({ ignoreAccents: true });
  const letters = ALL.filter((one) =>
    /(?=\p{L})[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Hebr}\p{sc=Arab}]/u.test(one),
  );
  const marks = ALL.filter((one) =>
    /(?=\p{M})[\u0300-\u036f\u064b-\u0670\p{sc=Hebr}\p{sc=Arab}]/u.test(one),
  );
  const wrong = [...letters, ...marks.map((mark) => `a${mark}`)].filter((one) => {
    const [base] = one.normalize('NFD');
    return collator.compare(one, base) === 0 && fold(one) !== fold(base);
  });
  // Hamza and madda make other letters, such as أ and آ, so they stay wherever they stand.
  expect(wrong.filter((one) => !/[\u0653-\u0655]/.test(one.normalize('NFD'))).map(hex)).toEqual([]);
});

test('the fingerprint changes if the runtime normalises a character of the keywords otherwise', () => {
  const settings = settingsOf({ normalize: 'NFKC' });
  const before = fingerprint('aⓑ', settings);
  expect(fingerprint('aⓑ', settings)).toBe(before);
  const normalize = vi.spyOn(String.prototype, 'normalize').mockReturnValue('aⓑ');
  const after = fingerprint('aⓑ', settings);
  normalize.mockRestore();
  expect(after).not.toBe(before);
});
