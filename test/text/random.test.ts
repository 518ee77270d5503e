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
    wholeWord: fc.constantFrom(false, true, 'auto'),
    normalize: fc.constantFrom(undefined, 'NFKC'),
    skip: fc.constantFrom(undefined, '.'),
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
])('signs are found at every place of a long text by %s', async (_, hasKernel, hasBuffer) => {
  vi.resetModules();
  vi.doMock('../../src/simd/native.js', () => ({ NativeBuffer: hasBuffer ? Buffer : undefined }));
  const { compile } = await import('../../src/index.js');
  const { signKernel } = await import('../../src/simd/sign-kernel.js');
  if (!hasKernel) vi.stubGlobal('WebAssembly', undefined);
  expect(signKernel() !== null).toBe(hasKernel);
  vi.unstubAllGlobals();

  const options = { normalize: 'NFKC', ignoreAccents: true, ignoreCase: 'unicode' };
  // Two patterns take turns on the kernel. The long run of я has its first byte judged as a whole.
  const [a, b] = [compile('ax', options), compile('bc', { ...options, skip: '*😀' })];
  const units = ['Ａx', '𝐚x', 'äx', 'a\u0301x'].map((spelling) => `${spelling}я，字ⓑ😀*c `);
  const string = `${'я'.repeat(50_000)}${units.join('z').repeat(4000)}`;
  for (const text of [string, Buffer.from(string)]) {
    for (let turn = 0; turn < 2; turn++) {
      expect([a.count(text), b.count(text)]).toEqual([16_000, 16_000]);
    }
  }
});
