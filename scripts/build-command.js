// Bundles the kmp command with its libraries into dist/cli, so that the package needs no others.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

/**
 * The modules that are imported on demand and get a file of their own, which only the runs that need
 * it parse. Each file has its own copy of what it imports, so they can share no state and no class.
 * `kmp search` and `kmp replace` must import nothing else on demand:
 * esbuild would wrap all that such a module imports in functions, which V8 parses twice.
 */
const SEPARATE_FILES = {
  dispatch: 'dispatch',
  search: 'search/standalone',
  replace: 'replace/standalone',
  codec: 'files/codec',
  gitignore: 'files/gitignore',
  gunzip: 'files/gunzip',
  'start-workers': 'search/threads/start-workers',
  dotenv: 'redact/dotenv',
  child: 'redact/child',
  table: 'replace/table',
};

const linkFiles = {
  name: 'link-files',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      const [file] =
        Object.entries(SEPARATE_FILES).find(
          ([, module]) => resolve('src/cli', `${module}.js`) === resolve(resolveDir, path),
        ) ?? [];
      return file && kind === 'dynamic-import'
        ? { path: `./${file}.js`, external: true }
        : undefined;
    });
  },
};

export async function buildCommand() {
  const { metafile } = await build({
    entryPoints: [
      { in: 'src/cli/main.ts', out: 'main' },
      { in: 'src/cli/search/threads/worker.ts', out: 'worker' },
      ...Object.entries(SEPARATE_FILES).map(([out, module]) => ({
        in: `src/cli/${module}.ts`,
        out,
      })),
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
