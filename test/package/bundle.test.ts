// What an application pays for the parts that it imports.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT, run } from '../support/install.js';
import { EXPORTS } from './released.js';

/** The first bytes of any WebAssembly module, in hexadecimal. */
const KERNEL = /0061736d/g;

function bundle(contents) {
  const stdin = { contents, resolveDir: ROOT };
  const options = { stdin, bundle: true, minify: true, format: 'esm', write: false };
  return buildSync(options).outputFiles[0].text;
}

test('failureTable alone bundles no kernel', () => {
  const code = bundle("export { failureTable } from 'kmp-search';");
  expect(code.match(KERNEL)).toBeNull();
  expect(gzipSync(code).length).toBeLessThan(1000);
});

test('the whole root is within the 55 KB gzipped that the manual states', () => {
  expect(gzipSync(bundle("export * from 'kmp-search';")).length).toBeLessThan(55_000);
});

test.each(['kmp-search', 'kmp-search/stream', 'kmp-search/learn'])(
  '%s bundles for a browser, with all its exports',
  async (name) => {
    const code = bundle(`export * from '${name}';`);
    const module = await import(
      `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
    );
    expect(Object.keys(module).sort()).toEqual(EXPORTS[name]);
  },
);

test('no kernel is compiled until a search needs it', () => {
  const program = `
    let compiled = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct: (Module, [binary]) => (compiled++, new Module(binary)),
    });
    const { count } = await import('kmp-search');
    count('a short text', 'text');
    const before = compiled;
    count('one note, no tone; '.repeat(9000), 'noon');
    console.log(before + ' ' + compiled);`;
  expect(run(ROOT, process.execPath, '--input-type=module', '--eval', program)).toBe('0 1\n');
});
