import { vi } from 'vitest';

/** What a runtime may have. The library picks its means from these two when it loads. */
export const ENGINES = [
  { name: 'WebAssembly and Buffer', hasKernel: true, hasBuffer: true },
  { name: 'WebAssembly alone', hasKernel: true, hasBuffer: false },
  { name: 'Buffer alone', hasKernel: false, hasBuffer: true },
  { name: 'neither', hasKernel: false, hasBuffer: false },
];

/**
 * A fresh copy of the library, loaded as it would be in such a runtime.
 * `usage(run)` tells how many units each filter examined during `run`.
 */
export async function loadEngine({ hasKernel, hasBuffer }) {
  vi.resetModules();
  vi.doMock('../../src/simd/native.js', () => ({ NativeBuffer: hasBuffer ? Buffer : undefined }));
  const library = await import('../../src/index.js');
  const { patternKernel } = await import('../../src/simd/pattern-kernel.js');
  const { keywordKernel } = await import('../../src/simd/keyword-kernel.js');
  if (!hasKernel) vi.stubGlobal('WebAssembly', undefined);
  patternKernel();
  keywordKernel();
  vi.unstubAllGlobals();

  const filters = {
    hops: (await import('../../src/pattern/filters/hops.js')).Hops,
    grams: (await import('../../src/pattern/filters/grams.js')).Grams,
    probes: (await import('../../src/pattern/filters/probes.js')).Probes,
    keywords: (await import('../../src/keywords/keyword-filter.js')).KeywordFilter,
  };
  let examined = {};
  for (const [name, { prototype }] of Object.entries(filters)) {
    const { scan } = prototype;
    prototype.scan = function (...parameters) {
      const found = scan.apply(this, parameters);
      examined[name] += found?.length ?? 0;
      return found;
    };
  }
  const usage = (run) => {
    examined = { hops: 0, grams: 0, probes: 0, keywords: 0 };
    run();
    return { ...examined };
  };
  return { ...library, usage };
}
