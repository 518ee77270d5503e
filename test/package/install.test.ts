import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { copySources, install, pack, ROOT, run } from '../support/install.js';

const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function expectToWork(project) {
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
  expect(installed).toEqual(['kmp-search']);
  writeFileSync(
    join(project, 'main.js'),
    `import { count } from 'kmp-search';
    console.log(count('one note, no tone; '.repeat(9000), 'tone'));`,
  );
  expect(run(project, process.execPath, 'main.js')).toBe('9000\n');
  writeFileSync(join(project, 'notes.txt'), 'hay\nneedle\n');
  const kmp = join(project, 'node_modules/.bin/kmp');
  expect(run(project, kmp, 'search', '-n', 'needle', 'notes.txt')).toBe('2:needle\n');
}

describe('the packed package', () => {
  let scratch: string;
  let tarball: string;
  let project: string;
  beforeAll(() => {
    scratch = copySources();
    tarball = pack(scratch);
    project = install(scratch, tarball);
  });
  afterAll(() => rmSync(scratch, { recursive: true }));

  test('works, and brings no other package', () => expectToWork(project));

  test('is clean under publint and arethetypeswrong', () => {
    expect(run(ROOT, tool('publint'), 'run', tarball, '--strict')).toContain('All good');
    expect(run(ROOT, tool('attw'), tarball)).toContain('No problems found');
  });

  /** The package's own declarations are checked too, and there is no DOM unless `flags` adds it. */
  function compile(files, ...flags) {
    for (const [name, code] of Object.entries(files)) writeFileSync(join(project, name), code);
    const strict = '--strict --skipLibCheck false --module nodenext --lib es2022'.split(' ');
    const output = ['--declaration', '--outDir', 'out', ...Object.keys(files)];
    return run(project, tool('tsc'), ...strict, ...output, ...flags);
  }
  const WITH_NODE = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];

  test('has precise types, which are the same in ESM and CommonJS', () => {
    const types = readFileSync(join(ROOT, 'test/package/types.ts'));
    const both = `import { redactStream } from 'kmp-search/node';
      import { splitStream } from 'kmp-search/stream';
      import StreamSearch from 'kmp-search/streamsearch';
      import { compiled } from './types.cjs';
      export const streams = [redactStream(compiled[3]), splitStream(compiled[0])];
      export const search: StreamSearch = new StreamSearch('a', () => {});`;
    const files = { 'types.mts': types, 'types.cts': types, 'all.mts': both, 'all.cts': both };
    expect(compile(files, ...WITH_NODE)).toBe('');
  });

  test('has types that need only the language, in the root and in /learn', () => {
    const code = "export * from 'kmp-search'; export { trace } from 'kmp-search/learn';";
    expect(compile({ 'bare.mts': code })).toBe('');
  });

  test("has results that the DOM's types accept", () => {
    const code = `import { allocateBytes, compileKeywords, replaceAll } from 'kmp-search';
      import { redactStream } from 'kmp-search/stream';
      new Blob([compileKeywords(['a']).save(), replaceAll(allocateBytes(1), 'a', 'b')]);
      new Response(new Blob().stream().pipeThrough(redactStream('a')));`;
    expect(compile({ 'page.mts': code }, '--lib', 'es2022,dom')).toBe('');
  });

  test('maps each declaration to a source that it ships', () => {
    const types = join(project, 'node_modules/kmp-search/dist/types');
    const declarations = readdirSync(types, { recursive: true }).filter((name) =>
      /(?<!\.generated)\.d\.ts$/.test(name),
    );
    expect(declarations).toContain('index.d.ts');
    for (const name of declarations) {
      const { sources } = JSON.parse(readFileSync(join(types, `${name}.map`), 'utf8'));
      expect(readFileSync(join(types, dirname(name), sources[0]), 'utf8')).not.toBe('');
    }
  });
});

// It installs all the tools again, which is too slow for every day.
test.runIf(process.env.CI)('installs from a git URL', { timeout: 600_000 }, () => {
  const scratch = copySources();
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const source = join(scratch, 'source');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', ...author, 'commit', '--no-gpg-sign', '--message', 'Everything');
  expectToWork(install(scratch, `git+${pathToFileURL(source)}`));
});
