// The suite that every runtime must pass. It gives which kernels it saw start.
import { compileKeywords, count, failureTable, indexOf, replaceAll } from 'kmp-search';
import { trace } from 'kmp-search/learn';
import { AREAS } from '../fuzz/areas.js';
import { same } from '../fuzz/same.js';

const ROUNDS = 80;

export async function conform() {
  const kernels = new Set();
  const { Instance } = globalThis.WebAssembly ?? {};
  if (Instance) {
    WebAssembly.Instance = new Proxy(Instance, {
      construct(_, [module, imports]) {
        const instance = new Instance(module, imports);
        kernels.add(module);
        return instance;
      },
    });
  }
  const bytes = (string) => new TextEncoder().encode(string);
  same('a table', failureTable('abaabc', 'nextval'), [-1, 0, -1, 1, 0, 2]);
  same('a trace', trace('aaabaaaab', 'aaaab').comparisons, 12);
  same('offsets', [indexOf('😀ab', 'ab'), indexOf(bytes('😀ab'), 'ab')], [2, 4]);
  same(
    'bytes',
    [...replaceAll(Uint8Array.of(0x89, 0xff, 0), Uint8Array.of(0xff), 'é')],
    [0x89, 0xc3, 0xa9, 0],
  );
  const run = 'a'.repeat(2 ** 20);
  for (const text of [run, bytes(run)]) {
    same('a hostile pattern', indexOf(text, `ab${'a'.repeat(4000)}`), -1);
    same('dense matches', count(text, 'a'.repeat(1000), { overlap: true }), run.length - 999);
    same(
      'hostile keywords',
      compileKeywords(['a', `${'a'.repeat(2000)}b`]).count(text),
      run.length,
    );
  }
  for (let seed = 1; seed <= ROUNDS; seed++) {
    for (const runRound of Object.values(AREAS)) await runRound(seed);
  }
  return `passed with ${kernels.size} kernels`;
}
