// Bundles the library's entry points in three forms: ESM, CommonJS, and ESM for workerd.
// Rolldown leaves a top-level `const` as it is, so V8 still folds it into the hot loops.
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { rolldown } from 'rolldown';

/** Each is a path in src/ and in dist/, without the extension. */
const ENTRY_POINTS = ['index', 'stream/web', 'stream/node', 'stream/streamsearch', 'learn/index'];

/**
 * What several entry points use lies in two files, so a program has it only once. With `core` apart,
 * the tables and `/learn` load no engine. Each further file would add to every start.
 */
const SHARED_FILES = [
  { name: 'core', test: /src[\\/]core[\\/]/ },
  { name: 'engines', minShareCount: 2 },
];

/**
 * workerd compiles no WebAssembly from bytes, but runs a module that is imported as a file.
 * This turns each embedded kernel into such a file.
 */
const kernelsAsFiles = {
  name: 'kernels-as-files',
  transform(code, path) {
    if (!path.endsWith('.generated.ts')) return;
    const [, name, hex] = code.match(/"name":\s*"(.+?)",\s*"hex":\s*"(.+?)"/);
    this.emitFile({ type: 'asset', fileName: `${name}.wasm`, source: Buffer.from(hex, 'hex') });
    return `import module from 'kernel:${name}.wasm'; export const BINARY = { module };`;
  },
};

export async function buildLibrary() {
  await bundle({ dir: 'dist', format: 'esm' }, 'js');
  await bundle({ dir: 'dist', format: 'cjs' }, 'cjs');
  const paths = (id) => id.replace('kernel:', './');
  await bundle({ dir: 'dist/workerd', format: 'esm', paths }, 'js', [kernelsAsFiles]);
  writeTypes();
}

async function bundle(output, extension, plugins = []) {
  const build = await rolldown({
    input: Object.fromEntries(ENTRY_POINTS.map((entry) => [entry, `src/${entry}.ts`])),
    external: [/^node:/, /^kernel:/],
    platform: 'neutral',
    plugins,
  });
  await build.write({
    ...output,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name].${extension}`,
    codeSplitting: { groups: SHARED_FILES },
    minifyInternalExports: false,
    strict: true,
    // Editors take the TSDoc from the types, and every start would have to read it.
    comments: { jsdoc: false },
  });
  await build.close();
}

/**
 * The declarations are written once, as CommonJS, which either format can import. So a matcher has
 * one type in both. Their maps lead an editor on to the sources.
 */
function writeTypes() {
  execSync('tsc --project tsconfig.build.json', { stdio: 'inherit' });
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const entry of ENTRY_POINTS) {
    const types = `${posix.relative(posix.dirname(entry), 'types')}/${entry}.js`;
    const path = types.startsWith('.') ? types : `./${types}`;
    let commonJs = `export * from '${path}';\n`;
    let esm = commonJs;
    if (entry === 'stream/streamsearch') {
      // As with the package that it replaces, `require` gives the class itself.
      commonJs = `import StreamSearch from '${path}';\nexport = StreamSearch;\n`;
      esm = `import StreamSearch from './streamsearch.cjs';\nexport default StreamSearch;\n`;
    }
    writeFileSync(`dist/${entry}.d.cts`, commonJs);
    writeFileSync(`dist/${entry}.d.ts`, esm);
  }
}
