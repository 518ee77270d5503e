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
 * `usage(run)` tells how many units one pattern's kernel examined during `run`, how many of them
 * were copied, in how many blocks it had hits, and how many units KMP read.
 */
export async function loadEngine({ hasKernel, hasBuffer }) {
  vi.resetModules();
  vi.doMock('../../src/simd/native.js', () => ({ NativeBuffer: hasBuffer ? Buffer : undefined }));
  const library = await import('../../src/index.js');
  const { patternKernel } = await import('../../src/simd/pattern-kernel.js');
  const { keywordKernel } = await import('../../src/simd/keyword-kernel.js');
  const { foldKernel } = await import('../../src/simd/fold-kernel.js');
  if (!hasKernel) vi.stubGlobal('WebAssembly', undefined);
  patternKernel();
  keywordKernel();
  foldKernel();
  vi.unstubAllGlobals();

  const { PatternKernel } = await import('../../src/simd/pattern-kernel.js');
  const { KmpCursor } = await import('../../src/pattern/kmp-cursor.js');
  let used = {};
  const { find } = PatternKernel.prototype;
  PatternKernel.prototype.find = function (...parameters) {
    const count = find.apply(this, parameters);
    used.kernel += this.examined;
    used.hits += this.hits;
    if (this === patternKernel()) used.copied += this.examined;
    return count;
  };
  const { settle } = KmpCursor.prototype;
  KmpCursor.prototype.settle = function (lastStart) {
    const { position } = this;
    settle.call(this, lastStart);
    used.kmp += this.position - position;
  };
  const usage = (run) => {
    used = { kernel: 0, hits: 0, copied: 0, kmp: 0 };
    run();
    return { ...used };
  };
  return { ...library, usage };
}
