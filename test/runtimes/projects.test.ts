// New projects of each kind install the tarball, and run the README's examples or a suite of ours.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import quickJs from '@jitl/quickjs-wasmfile-release-sync';
import { buildSync } from 'esbuild';
import { newQuickJSWASMModuleFromVariant } from 'quickjs-emscripten-core';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, skipBrowserTests } from '../support/browser.js';
import { copySources, install, pack, ROOT, run } from '../support/install.js';

const TOOLS = join(ROOT, 'test/runtimes/node_modules');

/** The examples as they stand, but that a line `expression; // => value` calls `check`. */
const EXAMPLES = ['README.md', 'README.zh-CN.md'].flatMap((name) =>
  Array.from(readFileSync(join(ROOT, name), 'utf8').matchAll(/^```js\n(.*?)^```/gms), ([, code]) =>
    code.replace(/^(.+); \/\/ => (.+)$/gm, 'check($1, $2);'),
  ),
);
const CHECKS = EXAMPLES.join('').match(/^check\(/gm).length;

let scratch: string;
let installed: string;

beforeAll(() => {
  scratch = copySources();
  installed = join(install(scratch, pack(scratch)), 'node_modules');
  // Every project finds the tools in the folder above it.
  symlinkSync(TOOLS, join(scratch, 'node_modules'), 'junction');
});

afterAll(() => rmSync(scratch, { recursive: true }));

function createProject(name, files) {
  const project = join(scratch, name);
  cpSync(installed, join(project, 'node_modules'), { recursive: true });
  for (const [path, contents] of Object.entries({ 'package.json': {}, ...files })) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    const text = typeof contents === 'string' ? contents : JSON.stringify(contents);
    writeFileSync(join(project, path), text);
  }
  return project;
}

const exampleFiles = (extension, wrap) =>
  Object.fromEntries(EXAMPLES.map((code, index) => [`example${index}${extension}`, wrap(code)]));

/** One of our suites as one file, which still imports the package. */
function suite(name, format) {
  const entryPoints = [join(ROOT, 'test/runtimes', name)];
  const options = { entryPoints, format, bundle: true, external: ['kmp-search'], write: false };
  return buildSync(options).outputFiles[0].text;
}

/** An example as the body of a test, with its imports above. */
function inJestTest(code) {
  const [imports] = code.match(/^(import .*\n)+/);
  return `${imports}declare const test: any, expect: any;
    const check = (actual: unknown, expected: unknown) => expect(actual).toEqual(expected);
    test('the example', async () => { ${code.slice(imports.length)} });`;
}

function passedInJest(project) {
  return JSON.parse(run(project, join(TOOLS, '.bin/jest'), '--json', '-i')).numPassedTests;
}

test('CommonJS with Jest as it comes, and with jsdom', () => {
  const toCommonJs = (code) =>
    inJestTest(code)
      .replace(/^import (.+) from (.+);/gm, 'const $1 = require($2);')
      .replace(/declare .*|: unknown/g, '');
  const project = createProject('jest', {
    ...exampleFiles('.test.js', toCommonJs),
    'conformance.js': suite('conformance.js', 'cjs'),
    'strings.js': suite('strings.js', 'cjs'),
    'node.test.js': `test('conformance', () => require('./conformance').conform(), 100_000);`,
    // In two parts, because Vitest would take the whole word for an order to itself.
    'jsdom.test.js': `/** @${'jest'}-environment jsdom */
      test('strings', () => {
        expect(typeof TextEncoder).toBe('undefined');
        expect(require('./strings').checkStrings()).toBe('passed');
      });`,
  });
  expect(passedInJest(project)).toBe(EXAMPLES.length + 2);
});

test('ts-jest', () => {
  const project = createProject('ts-jest', {
    ...exampleFiles('.test.ts', inJestTest),
    'package.json': { jest: { preset: 'ts-jest' } },
    'tsconfig.json': {
      compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', types: [] },
    },
  });
  expect(passedInJest(project)).toBe(EXAMPLES.length);
});

test.each([
  ['the newest', join(ROOT, 'node_modules/.bin/tsc')],
  ['version 5', join(TOOLS, '.bin/tsc')],
])('strict TypeScript without the DOM, %s', (name, tsc) => {
  const check = "import { deepStrictEqual as check } from 'node:assert';\n";
  const files = exampleFiles('.ts', (code) => check + code);
  const project = createProject(`typescript ${name}`, {
    ...files,
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        skipLibCheck: false,
        exactOptionalPropertyTypes: true,
        noUncheckedIndexedAccess: true,
        module: 'nodenext',
        lib: ['es2022'],
        types: ['node'],
        typeRoots: [join(ROOT, 'node_modules/@types')],
      },
    },
  });
  expect(run(project, tsc)).toBe('');
  for (const file of Object.keys(files)) run(project, process.execPath, file.replace('.ts', '.js'));
});

test.skipIf(skipBrowserTests)('Vite, in Chromium', async () => {
  const files = exampleFiles('.js', String);
  const root = createProject('vite', {
    ...files,
    'index.html': '<script type="module" src="main.js"></script>',
    'main.js': `const pairs = [];
      globalThis.check = (...pair) => pairs.push(pair);
      const examples = Object.values(import.meta.glob('./example*.js'));
      globalThis.outcome = Promise.all(examples.map((load) => load())).then(() => pairs);`,
  });
  await build({ root, logLevel: 'error' });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    // Every request is answered here, so nothing reaches a socket.
    await page.route('**/*', (route) =>
      route.fulfill({ path: join(root, 'dist', new URL(route.request().url()).pathname) }),
    );
    await page.goto('http://localhost/index.html');
    const pairs = await page.evaluate(() => globalThis.outcome);
    expect(pairs).toHaveLength(CHECKS);
    for (const [actual, expected] of pairs) expect(actual).toEqual(expected);
  } finally {
    await browser.close();
  }
});

test.each([true, false])('Metro, with package exports %s', async (hasExports) => {
  // Without them it knows only `main`, and so only the root.
  const learn = hasExports ? 'kmp-search/learn' : 'kmp-search/dist/learn/index.cjs';
  const project = createProject(`metro ${hasExports}`, {
    'strings.js': suite('strings.js', 'cjs').replace('kmp-search/learn', learn),
    'index.js': "globalThis.outcome = require('./strings').checkStrings();",
    'metro.config.js': `module.exports = {
      cacheStores: [],
      maxWorkers: 1,
      watchFolders: [${JSON.stringify(join(TOOLS, 'metro-runtime'))}],
      resolver: {
        useWatchman: false,
        nodeModulesPaths: [${JSON.stringify(TOOLS)}],
        unstable_enablePackageExports: ${hasExports},
      },
    };`,
  });
  run(project, join(TOOLS, '.bin/metro'), 'build', 'index.js', '--out', 'app.js', '--minify=false');
  // A new context has the language, and none of Node's globals.
  const context = {};
  runInNewContext(readFileSync(join(project, 'app.js'), 'utf8'), context);
  expect(context.outcome).toBe('passed');
});

test('QuickJS', async () => {
  const dist = join(installed, 'kmp-search/dist');
  const entries = { 'kmp-search': 'index.js', 'kmp-search/learn': 'learn/index.js' };
  const runtime = (await newQuickJSWASMModuleFromVariant(quickJs)).newRuntime();
  runtime.setModuleLoader(
    (path) => readFileSync(path, 'utf8'),
    (from, name) => (name in entries ? join(dist, entries[name]) : join(dirname(from), name)),
  );
  const context = runtime.newContext();
  const program = `${suite('strings.js', 'esm')}
    globalThis.outcome = [typeof TextEncoder, typeof btoa, typeof WebAssembly, checkStrings()];`;
  const { error } = context.evalCode(program, 'main.js', { type: 'module' });
  expect(error && context.dump(error)).toBeUndefined();
  const outcome = context.dump(context.getProp(context.global, 'outcome'));
  expect(outcome).toEqual(['undefined', 'undefined', 'undefined', 'passed']);
});
