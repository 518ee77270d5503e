import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copySources, run } from '../support/install.js';

test('a checkout under core.autocrlf=true has the same bytes in every file', () => {
  const scratch = copySources();
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const git = (...words) =>
    run(join(scratch, 'source'), 'git', '-c', 'core.autocrlf=true', ...words);
  git('init');
  git('add', '.');
  git('checkout-index', '--all', `--prefix=${join(scratch, 'checkout')}/`);
  const files = git('ls-files', '-z').split('\0').slice(0, -1);
  const read = (folder, file) => readFileSync(join(scratch, folder, file));
  expect(files).toContain('.ci/run');
  expect(files.filter((file) => !read('checkout', file).equals(read('source', file)))).toEqual([]);
});
