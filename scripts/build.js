// Builds everything that the package ships into dist/, or only the parts that are named:
// `npm run build -- library command`.
import { rmSync } from 'node:fs';

/** In the order that they need each other. Each loads its own tools, some of which start slowly. */
const PARTS = {
  kernels: async () => (await import('./build-kernels.js')).buildKernels(),
  library: async () => (await import('./build-library.js')).buildLibrary(),
  command: async () => (await import('./build-command.js')).buildCommand(),
  web: async () => (await import('./build-web.js')).buildWeb(),
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part ${unknown}; use ${Object.keys(PARTS).join(', ')}`);

if (named.length === 0) rmSync('dist', { recursive: true, force: true });
for (const [name, build] of Object.entries(PARTS)) {
  if (named.length === 0 || named.includes(name)) await build();
}
