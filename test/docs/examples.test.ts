// Runs every JavaScript example in the manual and in TSDoc comments, against the built package.
// A line of the form `expression; // => value` is an assertion.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { directory, shell } from '../cli/kmp.js';
import { ROOT } from '../support/install.js';

const require = createRequire(import.meta.url);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const list = (folder, ending, recursive = false) =>
  readdirSync(join(ROOT, folder), { recursive })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const pages = [...list('.', '.md'), ...list('docs', '.md')];

/** TSDoc examples leave out their imports. Of two exports with one name, the later entry's counts. */
function importsFor(path) {
  const entries = ['kmp-search', 'kmp-search/learn', 'kmp-search/stream'];
  if (path.includes('node')) entries.push('kmp-search/node');
  const names = new Set(entries.flatMap((entry) => Object.keys(require(entry))));
  const exported = entries.map((entry) => `...(await import('${entry}'))`);
  return `import StreamSearch from 'kmp-search/streamsearch';
    const { ${[...names]} } = { ${exported} };\n`;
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

/**
 * Runs each example as a module of its own, and prints what each one threw. A process for each would
 * take far longer. A `data:` URL has no folder, so the package's entry points are resolved beforehand.
 */
const RUNNER = `
  import { text } from 'node:stream/consumers';
  const failures = [];
  for (const program of JSON.parse(await text(process.stdin))) {
    const resolved = program.replace(/(?<=(from |import\\()')kmp-search[^']*/g, (name) =>
      import.meta.resolve(name),
    );
    const url = 'data:text/javascript;base64,' + Buffer.from(resolved).toString('base64');
    failures.push(await import(url).then(() => null, (error) => String(error)));
  }
  console.log(JSON.stringify(failures));`;

describe('example', () => {
  const programs = examples.map(({ code }) => {
    const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'check($1, $2);');
    return `import { deepStrictEqual as check } from 'node:assert';\n${checked}`;
  });
  let failures: (string | null)[];
  beforeAll(() => {
    const options = { cwd: ROOT, input: JSON.stringify(programs) };
    const flags = ['--input-type=module', '--eval', RUNNER];
    failures = JSON.parse(execFileSync(process.execPath, flags, options));
  });

  test.each(examples.map(({ path }, index) => [index, path]))('%i in %s', (index) => {
    expect(programs[index]).toContain('check(');
    expect(programs[index]).not.toContain('// =>');
    expect(failures[index]).toBe(null);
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
