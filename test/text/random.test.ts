import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compileKeywords } from '../../src/index.js';
import { runRound } from '../fuzz/text.js';
import { cut, naiveMatches, scan } from '../support/oracles.js';

test('any combination of options agrees with a naive search, whole and in any chunks', async () => {
  const first = Number(process.env.SEED ?? 0);
  for (let seed = first; seed < first + 250; seed++) await runRound(seed);
});

test('keywords that nest deeply agree with a naive search', () => {
  const options = fc.record({
    mode: fc.constantFrom('longest', 'first', 'overlapping', 'merged'),
    wholeWord: fc.constantFrom(false, true, 'auto', 'start'),
    normalize: fc.constantFrom(undefined, 'NFKC'),
    skip: fc.constantFrom(undefined, '.'),
    except: fc.constantFrom([], ['fff', 'f f', 'f.f']),
  });
  const lengths = fc.uniqueArray(fc.integer({ min: 1, max: 70 }), { minLength: 12, maxLength: 30 });
  const runs = fc.array(
    fc.tuple(fc.constantFrom('f', 'ﬀ', 'f ', 'ff ', 'ff.', 'fff.', 'ﬀ '), fc.nat(45)),
    { maxLength: 5 },
  );
  const period = fc.constantFrom('f', 'f ', 'ff ');
  fc.assert(
    fc.property(options, period, lengths, runs, (options, period, lengths, runs) => {
      const list = lengths.map((length) => period.repeat(70).slice(0, length));
      const text = runs.map(([unit, count]) => unit.repeat(count)).join('');
      const expected = JSON.stringify(naiveMatches(text, list, options));
      const keywords = compileKeywords(list, options);
      expect(JSON.stringify(keywords.findAll(text))).toBe(expected);
      expect(JSON.stringify(scan(keywords, cut(text, [7])).matches)).toBe(expected);
    }),
    { numRuns: 100 },
  );
});

test.each([
  ['the kernel', true, true],
  ['the kernel, without Buffer', true, false],
  ['no kernel', false, true],
])('a long text is folded at every place by %s', async (_, hasKernel, hasBuffer) => {
  vi.resetModules();
  vi.doMock('../../src/simd/native.js', () => ({ NativeBuffer: hasBuffer ? Buffer : undefined }));
  const { compile } = await import('../../src/index.js');
  const { foldKernel } = await import('../../src/simd/fold-kernel.js');
  if (!hasKernel) vi.stubGlobal('WebAssembly', undefined);
  expect(foldKernel() !== null).toBe(hasKernel);
  vi.unstubAllGlobals();

  const options = { normalize: 'NFKC', ignoreAccents: true, ignoreCase: 'unicode' };
  // Two patterns take turns on the kernel. The long run of я needs no folding.
  const [a, b] = [compile('ax', options), compile('bc', { ...options, skip: '*😀' })];
  const units = ['Ａx', '𝐚x', 'äx', 'a\u0301x'].map((spelling) => `${spelling}я，字ⓑ😀*c `);
  const string = `${'я'.repeat(50_000)}${units.join('z').repeat(4000)}`;
  for (const text of [string, Buffer.from(string)]) {
    for (let turn = 0; turn < 2; turn++) {
      expect([a.count(text), b.count(text)]).toEqual([16_000, 16_000]);
    }
  }
});

test('more sets of options than the kernel has tables for can be used in turn', () => {
  const letters = [...'абвгдежзиклмнопрстуфхцчш'];
  const matchers = letters.map((letter) =>
    compileKeywords(['xyx', 'q'], { equivalents: { [letter]: 'x' } }),
  );
  const text = letters.map((letter, index) => `${letter}y${letter} `.repeat(index)).join('');
  for (let turn = 0; turn < 2; turn++) {
    expect(matchers.map((matcher) => matcher.count(text))).toEqual(
      letters.map((_, index) => index),
    );
  }
});

test('a search may start another between two batches, also in the middle of a tile', () => {
  const options = { skip: '.', mode: 'overlapping' };
  const list = Array.from({ length: 40 }, (_, index) => 'a'.repeat(index + 1));
  const keywords = compileKeywords(list, options);
  const length = 12_000;
  let [count, wrong] = [0, 0];
  for (const { start, end, keywordIndex } of keywords.matches('a.'.repeat(length))) {
    if (count++ % 1000 === 0) keywords.count('..a...a'.repeat(9));
    if (start % 2 !== 0 || end - start !== 2 * keywordIndex + 1) wrong++;
  }
  expect([count, wrong]).toEqual([list.reduce((sum, one) => sum + length - one.length + 1, 0), 0]);
});

test('a tile may fold to many times its length', () => {
  const keywords = compileKeywords(['ﷺx', 'ß'], {
    normalize: 'NFKC',
    equivalents: { y: 'ß'.repeat(99) },
  });
  const text = `${'ﷺy'.repeat(20_000)}ﷺx, then ß`;
  const found = (one) =>
    keywords.findAll(one).map(({ start, end }) => String(one.slice(start, end)));
  expect([found(text), found(Buffer.from(text))]).toEqual([
    ['ﷺx', 'ß'],
    ['ﷺx', 'ß'],
  ]);
});

test.each([{}, { skip: '.' }])(
  'an exception counts wherever a tile ends in it, under %o',
  (options) => {
    const keywords = compileKeywords(['cd'], { ...options, except: ['abcde', 'other'] });
    for (let start = 245; start < 260; start++) {
      const text = `${'z'.repeat(start)}abcde bcde`;
      for (const one of [text, Buffer.from(text)]) {
        expect(keywords.findAll(one).map((match) => match.start)).toEqual([start + 7]);
      }
    }
  },
);

test.each([
  ['a mark', 'ab\u0301', { normalize: 'NFC' }],
  ['runs up to maxSkip and past it', 'a..b.a...b.a.b', { skip: '.', maxSkip: 2 }],
  ['a fold that changes every bit', '\uff9eb', { equivalents: { '\uff9e': 'a' } }],
  ['overlong sequences', [0xc1, 0xa1, 0x62, 0xe0, 0x81, 0xa1, 0x62], { normalize: 'NFKC' }],
])('the kernel folds %s wherever its steps begin', (_, piece, options) => {
  const keywords = compileKeywords(['ab'], options);
  for (const filler of ['x', 'я', 'Ａ']) {
    for (let before = 0; before < 18; before++) {
      const parts = [filler.repeat(before), piece, `${filler.repeat(9)}ab`];
      const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
      for (const text of [bytes, bytes.toString()]) {
        expect(keywords.findAll(text)).toEqual(naiveMatches(text, ['ab'], options));
      }
    }
  }
});
