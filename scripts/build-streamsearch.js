// Builds the drop-in as CommonJS too: the packages that it is swapped into load it with `require`.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

export async function buildStreamSearch() {
  await build({
    stdin: {
      contents: "module.exports = require('./streamsearch.js').default;",
      resolveDir: 'dist/stream',
    },
    outfile: 'dist/stream/streamsearch.cjs',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    banner: { js: "'use strict';" },
    logLevel: 'warning',
  });
  const types = readFileSync('dist/stream/streamsearch.d.ts', 'utf8')
    .replace('export default class', 'declare class')
    .replace('export {};\n', '');
  writeFileSync('dist/stream/streamsearch.d.cts', `${types}export = StreamSearch;\n`);
}
