// Bundles the kmp command with its libraries into dist/cli, so that the package needs no others.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Each gets a file of its own, which only the runs that need it have to parse. */
const LARGE_LIBRARIES = ['csv-parse/sync', 'dotenv', 'iconv-lite', 'ignore'];

const fileOf = (library) => library.split('/')[0];

/** By what is imported, the file that holds it. */
const SEPARATE_FILES = new Map([
  ['./dispatch.js', './dispatch.js'],
  ['./search/standalone.js', './search.js'],
  ...LARGE_LIBRARIES.map((name) => [name, `./${fileOf(name)}.js`]),
]);

const linkFiles = {
  name: 'link-files',
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ path, kind }) =>
      kind !== 'entry-point' && SEPARATE_FILES.has(path)
        ? { path: SEPARATE_FILES.get(path), external: true }
        : undefined,
    );
  },
};

export async function buildCommand() {
  const { metafile } = await build({
    entryPoints: [
      { in: 'src/cli/main.ts', out: 'main' },
      { in: 'src/cli/dispatch.ts', out: 'dispatch' },
      { in: 'src/cli/search/standalone.ts', out: 'search' },
      { in: 'src/cli/search/threads/worker.ts', out: 'worker' },
      ...LARGE_LIBRARIES.map((name) => ({ in: name, out: fileOf(name) })),
    ],
    outdir: 'dist/cli',
    bundle: true,
    // Parsing is the largest part of the command's own start.
    minify: true,
    // Node's loader for ES modules would add more to the start than all the command's own work.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'thisModule.url' },
    banner: {
      js: `'use strict';\nconst thisModule = { get url() { return require('node:url').pathToFileURL(__filename); } };`,
    },
    platform: 'node',
    target: 'node20',
    plugins: [linkFiles],
    metafile: true,
    logLevel: 'warning',
  });
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  writeFileSync('dist/cli/THIRD-PARTY-NOTICES.txt', licenceNotices(metafile));
}

/** The licence of every package that an esbuild metafile lists as an input. */
function licenceNotices({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled but has no licence file`);
    return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
