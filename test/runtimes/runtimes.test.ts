// Runs the conformance suite on the packed package, in every runtime that it promises to work in.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, skipBrowserTests } from '../support/browser.js';
import { copySources, install, pack, ROOT, run } from '../support/install.js';

const binary = (name) => join(ROOT, 'test/runtimes/node_modules/.bin', name);
const IMPORT = "import { conform } from './test/runtimes/conformance.js';";
/** For one pattern, for keywords, for folding and for the sieve. */
const KERNELS = 4;

let scratch: string;
let project: string;

function bundle(contents) {
  const stdin = { contents: `${IMPORT} ${contents}`, resolveDir: project };
  return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text;
}

beforeAll(() => {
  scratch = copySources();
  project = install(scratch, pack(scratch));
  for (const path of ['fuzz', 'support', 'runtimes/conformance.js']) {
    cpSync(join(ROOT, 'test', path), join(project, 'test', path), { recursive: true });
  }
  writeFileSync(join(project, 'main.js'), `${IMPORT} console.log(await conform());`);
  writeFileSync(
    join(project, 'node-entries.js'),
    `import { createRequire } from 'node:module';
    import { Readable } from 'node:stream';
    import { text } from 'node:stream/consumers';
    import { pipeline } from 'node:stream/promises';
    import { redactStream, untilStream } from 'kmp-search/node';
    const source = Readable.from(['pw=hun', 'ter2 E', 'ND more']);
    const output = await pipeline(source, redactStream('hunter2'), untilStream('END'), text);
    const search = new (createRequire(import.meta.url)('kmp-search/streamsearch'))('aab', () => {});
    for (const chunk of ['xaa', 'aby']) search.push(Buffer.from(chunk));
    console.log(output + search.matches);`,
  );
});

afterAll(() => rmSync(scratch, { recursive: true }));

test.each([
  ['this Node', [process.execPath], KERNELS],
  ['node --jitless', [process.execPath, '--jitless'], 0],
  ['the newest Node', [binary('node')], KERNELS],
  ['Bun', [binary('bun')], KERNELS],
  ['Deno', [binary('deno'), 'run', '--allow-read', '--no-lock'], KERNELS],
])('%s', (_, command, kernels) => {
  expect(run(project, ...command, 'main.js')).toBe(`passed with ${kernels} kernels\n`);
  expect(run(project, ...command, 'node-entries.js')).toBe('pw=*** 1\n');
});

// Workers may not compile WebAssembly from bytes, so the kernels need the export condition.
test.each([
  ['no_nodejs_compat', ['workerd'], KERNELS],
  ['nodejs_compat', ['workerd'], KERNELS],
  ['nodejs_compat', [], 0],
])('workerd with %s, bundled under %j', (flag, conditions, kernels) => {
  const contents = `${IMPORT} export default { async test() { console.log(await conform()); } };`;
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    outfile: 'worker.js',
    bundle: true,
    format: 'esm',
    conditions,
    // As Wrangler does, this leaves each .wasm a module of its own.
    loader: { '.wasm': 'copy' },
    metafile: true,
  });
  const binaries = Object.keys(metafile.outputs).filter((name) => name.endsWith('.wasm'));
  const modules = binaries.map((name) => `(name = "${name}", wasm = embed "${name}")`);
  writeFileSync(
    join(project, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.js"), ${modules.join(', ')}],
      compatibilityDate = "2025-06-01",
      compatibilityFlags = ["${flag}"],
    ))]);`,
  );
  expect(run(project, binary('workerd'), 'test', 'config.capnp')).toContain(
    `passed with ${kernels} kernels`,
  );
});

test.skipIf(skipBrowserTests).each([
  ["script-src 'self' 'wasm-unsafe-eval'", KERNELS],
  ["script-src 'self'", 0],
])('Chromium under %s', async (policy, kernels) => {
  const script = bundle('globalThis.outcome = conform();');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    // Both requests are answered here, so nothing reaches a socket.
    await page.route('**/*', (route) =>
      route.request().url().endsWith('.js')
        ? route.fulfill({ contentType: 'text/javascript', body: script })
        : route.fulfill({
            headers: { 'content-type': 'text/html', 'content-security-policy': policy },
            body: '<script type="module" src="suite.js"></script>',
          }),
    );
    await page.goto('http://localhost/');
    expect(await page.evaluate(() => globalThis.outcome)).toBe(`passed with ${kernels} kernels`);
  } finally {
    await browser.close();
  }
});
