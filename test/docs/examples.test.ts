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

const READMES = ['README.md', 'README.zh-CN.md'];

test.each([...READMES, 'docs/guide.md'])('the commands in %s print what it shows', (path) => {
  const blocks = Array.from(read(path).matchAll(/```console\n(.*?)```/gs), ([, block]) => block);
  const lines = blocks.join('').split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout } = shell(`exec 2>&1\n${commands.join('')}`, { cwd: directory() });
  expect(commands.length).toBeGreaterThan(1);
  expect(stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join(''));
});

test.each(READMES)('the first search in %s finds a line', (path) => {
  const [, first] = read(path).match(/npx --no (kmp search .*?) +#/);
  expect(shell(first, { cwd: ROOT }).stdout).toMatch(/^\d+:.*Linear time/);
});

test.each(pages)('%s cannot make npx fetch the unrelated package kmp', (path) => {
  expect(read(path)).not.toMatch(/(npx|bunx|dlx) kmp\b/);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (path) =>
  Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links in %s lead somewhere', (path) => {
  const links = Array.from(read(path).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g));
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
