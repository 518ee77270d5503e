// Globs against grep, .gitignore against Git, and Windows's paths.
import { symlinkSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileGlob, expandBraces } from '../../src/cli/files/glob.js';
import { GlobRules } from '../../src/cli/files/glob-rules.js';
import { Paths } from '../../src/cli/files/paths.js';
import { identityOf } from '../../src/cli/files/read.js';
import { directory, hasGnuGrep, hasProgram, kmp, run, shell } from './kmp.js';

const lines = ({ stdout }) => stdout.split('\n').filter(Boolean).sort();

test.each([
  ['a[1].c', 'a[1].c', false],
  ['a[1].c', 'a1.c', true],
  ['?.c', '😀.c', true],
  ['**/a.c', 'a.c', false],
  ['./a.c', 'a.c', false],
  [`${'*a'.repeat(40)}b`, 'a'.repeat(200), false],
])('the glob %s on %s', (glob, name, matches) => {
  expect(compileGlob(glob)(name)).toBe(matches);
});

test.runIf(hasGnuGrep)('globs agree with grep, on entries and on operands', () => {
  const letters = [...'abA1.-![]^\\*{,(+ '];
  const name = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 3 });
  const entries = [...new Set([...letters, ...fc.sample(name, 150)])].filter(
    (text) => !/^(\.\.?|-)$/.test(text),
  );
  const operands = entries.slice(0, 40).map((entry) => `./d/${entry}`);
  const cwd = directory(Object.fromEntries(entries.map((entry) => [`d/${entry}`, 'k'])));
  const parts = [
    ...letters,
    ...'**??/d',
    '[a-b]',
    '[!a]',
    '[]',
    '[[:alpha:]',
    '[[:punct:]]',
    'a-',
    '[[.a.]',
  ];
  const glob = fc.string({ unit: fc.constantFrom(...parts), minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(glob, (glob) => {
      const rules = new GlobRules([{ kind: 'include', glob }]);
      const ours = [
        ...entries
          .filter((entry) => !rules.excludes(['d', entry], false))
          .map((entry) => `d/${entry}`),
        ...operands.filter((operand) => !rules.excludesOperand(operand, false)),
      ];
      const theirs = run('grep', ['-rl', `--include=${glob}`, 'k', 'd', ...operands], { cwd });
      // Slashes and braces have a second meaning, which can only add files.
      if (/[/{]/.test(glob)) expect(ours).toEqual(expect.arrayContaining(lines(theirs)));
      else expect(ours.sort()).toEqual(lines(theirs));
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test.runIf(hasProgram('rg'))('globs with a slash or braces agree with ripgrep', () => {
  const folders = ['', 'a/', 'b/', 'a/a/', 'a/b/', 'b/.c/', 'b/(a)/', 'b/a/b/'];
  const files = folders.flatMap((folder) => ['x.js', 'y.ts', '.z'].map((name) => folder + name));
  const cwd = directory(Object.fromEntries(files.map((name) => [name, ''])));
  const names = ['a', 'b', '*', '**', '**', '?', '(a)', '*.js', '*.{js,ts}', '{a,b/a}', '.*'];
  const glob = fc
    .tuple(
      fc.constantFrom('', '', '/'),
      fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '', '', '/'),
    )
    .map(([start, parts, end]) => start + parts.join('/') + end)
    // Ripgrep's own releases disagree on `**/**`, and on a last `**/`.
    .filter((glob) => /[/{]/.test(glob) && !/\*\*\/(\*\*|$)/.test(glob));
  const rule = fc.record({ kind: fc.constantFrom('include', 'exclude'), glob });
  fc.assert(
    fc.property(fc.array(rule, { minLength: 1, maxLength: 3 }), (list) => {
      const rules = new GlobRules(list);
      const isReached = (path) =>
        path.every((_, last) => !rules.excludes(path.slice(0, last + 1), last < path.length - 1));
      const flags = list.map(({ kind, glob }) => `--glob=${kind === 'exclude' ? '!' : ''}${glob}`);
      expect(files.filter((file) => isReached(file.split('/'))).sort()).toEqual(
        lines(run('rg', ['--files', '-uu', '-j1', ...flags], { cwd })),
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test.each([
  ['{a,b{c,d}}/x', 'bd/x', true],
  ['x{,.min}.js', 'x.js', true],
  ['\\{a,b}/[{]', '{a,b}/{', true],
  ['a/{b', 'a/{b', true],
  ['**/x', '../app/x', true],
  ['/**/*/x', 'x', false],
  [`${'**/a/'.repeat(40)}b`, `${'a/'.repeat(200)}a`, false],
])('the glob %s on the path %s', (glob, path, matches) => {
  expect(new GlobRules([{ kind: 'exclude', glob }]).excludes(path.split('/'), false)).toBe(matches);
});

test('braces that would give countless globs are refused', () => {
  expect(() => expandBraces('{a,b}'.repeat(99))).toThrow('at most 4096 alternatives');
});

test.skipIf(process.platform === 'win32')(
  '--gitignore follows no link, and heeds the repository of a worktree',
  () => {
    const names = ['a.log', 'B.LOG', 'secret', 'linked/a.tmp'];
    const cwd = directory({ 'main/.gitignore': '*.log\n', rules: '*.tmp\n' });
    shell(
      `cd main && git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm a
    git config core.ignoreCase true && echo secret > .git/info/exclude && git worktree add -q ../tree
    cd ../tree && mkdir linked && for name in ${names.join(' ')}; do echo k > $name; done`,
      { cwd },
    );
    const tree = join(cwd, 'tree');
    symlinkSync('../../rules', join(tree, 'linked/.gitignore'));
    const ignored = lines(run('git', ['check-ignore', ...names], { cwd: tree }));
    expect(ignored).toHaveLength(3);
    const found = lines(kmp(['search', '-rlx', '--gitignore', 'k'], { cwd: tree }));
    expect(found).toEqual(names.filter((name) => !ignored.includes(name)));
  },
);

describe('on Windows', () => {
  const paths = new Paths(win32);

  test.each([
    ['C:/dir', 'C:/dir/'],
    ['C:\\', 'C:\\'],
    ['C:', 'C:'],
    ['dir\\', 'dir\\'],
  ])('the entries of %s start with %s', (operand, prefix) => {
    expect(paths.prefixOf(operand)).toBe(prefix);
  });

  test('a backslash parts the names of an operand and of a glob', () => {
    const excludes = (glob, path) =>
      new GlobRules([{ kind: 'exclude-dir', glob }], paths).excludesOperand(path, true);
    expect([excludes('build', 'C:\\app\\build'), excludes('app\\b*\\', 'C:/app/build')]).toEqual([
      true,
      true,
    ]);
  });

  test.each([
    ['*.txt', ['B.TXT', '[a].txt']],
    ['[a].t?t', ['[a].txt']],
    ['C:\\logs\\*', ['C:\\logs\\x.log']],
    ['C:/l*/X.log', ['C:/logs/X.log']],
    ['\\\\?\\C:\\a.txt', ['\\\\?\\C:\\a.txt']],
    ['*.none', ['*.none']],
    ['-', ['-']],
  ])('%s is expanded', (operand, files) => {
    const tree = { '.': ['[a].txt', 'B.TXT', 'c.md'], 'C:': ['logs', 'lib'], 'C:/logs': ['x.log'] };
    const list = (name) => tree[paths.withSlashes(name).replace(/\/$/, '')] ?? [];
    expect(paths.expand([operand], list)).toEqual(files);
    expect(new Paths(posix).expand([operand], list)).toEqual([operand]);
  });

  test('a patch has slashes and no drive', () => {
    expect(paths.nameInPatch('C:\\app\\src\\a.c', 'c:\\App')).toBe('src/a.c');
    expect(paths.nameInPatch('D:\\src\\a.c', 'C:\\app')).toBe('src/a.c');
  });

  test('files whose numbers differ past 2^53 are told apart', () => {
    expect(identityOf({ dev: 1n, ino: 2n ** 60n })).not.toBe(
      identityOf({ dev: 1n, ino: 2n ** 60n + 1n }),
    );
  });
});
