import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

  test('has precise types', () => {
    cpSync(join(ROOT, 'test/package/types.ts'), join(project, 'types.ts'));
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const flags = ['--declaration', '--strict', '--module', 'nodenext', ...types];
    expect(run(project, tool('tsc'), ...flags, 'types.ts')).toBe('');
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
