// Runs every JavaScript example in the manual and in TSDoc comments, against the built package.
// A line of the form `expression; // => value` is an assertion.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { directory, shell } from '../cli/kmp.js';
import { ROOT } from '../support/install.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const list = (folder, ending, recursive = false) =>
  readdirSync(join(ROOT, folder), { recursive })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const pages = [...list('.', '.md'), ...list('docs', '.md')];

/** TSDoc examples leave out their imports. */
function importsFor(path) {
  const entries = ['kmp-search', 'kmp-search/learn', 'kmp-search/stream'];
  if (path.includes('node')) entries.push('kmp-search/node');
  const globals = entries.map((entry) => `Object.assign(globalThis, await import('${entry}'));`);
  return `import StreamSearch from 'kmp-search/streamsearch'; ${globals.join(' ')}\n`;
}

const examples = [
  ...pages.flatMap((path) =>
    Array.from(read(path).matchAll(/^```js\n(.*?)^```/gms), ([, code]) => ({ path, code })),
  ),
  ...list('src', '.ts', true).flatMap((path) =>
    Array.from(read(path).matchAll(/@example\n(.*?)\*\//gs), ([, comment]) => ({
      path,
      code: importsFor(path) + comment.replace(/^ *\* ?/gm, ''),
    })),
  ),
];

test.concurrent.each(examples)('example %# in $path', async ({ code }) => {
  const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'check($1, $2);');
  expect(checked).toContain('check(');
  expect(checked).not.toContain('// =>');
  const program = `import { deepStrictEqual as check } from 'node:assert';\n${checked}`;
  await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: ROOT,
  });
});

test.each(['README.md', 'README.zh-CN.md'])('the commands in %s print what it shows', (path) => {
  const lines = read(path)
    .match(/```console\n(.*?)```/s)[1]
    .split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout } = shell(commands.join(''), { cwd: directory() });
  expect(stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join(''));
  const [, first] = read(path).match(/npx --no (kmp search .*?) +#/);
  expect(shell(first, { cwd: ROOT }).stdout).toMatch(/^\d+:.*Linear time/);
});

test.each(pages)('%s cannot make npx fetch the unrelated package kmp', (path) => {
  expect(read(path)).not.toMatch(/(npx|bunx|dlx) kmp\b/);
});

test.each(pages)('the links in %s lead somewhere', (path) => {
  const targets = Array.from(
    read(path).matchAll(/\]\((?!https:|#)([^)#]+)/g),
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(path), target)))).toEqual([]);
});
