// kmp replace across a tree, and its diffs.
import { linkSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { directory, kmp, run, shell } from './kmp.js';

const replace = (line, cwd) => kmp(['replace', ...line.split(' ')], { cwd });
const contents = (cwd, names) => names.map((name) => readFileSync(join(cwd, name), 'latin1'));

describe('-r', () => {
  const TREE = {
    '.git/index': 'a\0',
    '.gitignore': 'built\n',
    '.hg/store/x.c': 'a',
    'src/.svn/entries': 'a',
    'built/x.c': 'a',
    image: `a${' '.repeat(2 ** 20)}\0`,
    'src/.git': 'a',
    'src/x.c': 'a',
    'src/x.h': 'a',
    wide: iconv.encode('a', 'utf16'),
  };

  test.each([
    ['-I', 'built/x.c src/x.c src/x.h wide'],
    ['-a', 'built/x.c image src/x.c src/x.h wide'],
    ['--gitignore --include=*.c', 'src/x.c'],
    ['--exclude=*.h --exclude-dir=built src built src/x.c', 'src/x.c'],
    ['image', 'image'],
    ['-I image wide', 'wide'],
  ])('%s takes %s', (flags, names) => {
    expect(replace(`-r --dry-run a b ${flags}`, directory(TREE))).toMatchObject({
      status: 0,
      stdout: names.replace(/(\S+) ?/g, '$1: 1 replacement\n'),
      stderr: '',
    });
  });

  test('changes each file once, and goes on after one that fails', () => {
    const cwd = directory({
      'd/hard': 'a',
      'd/one': 'a',
      'd/packed': gzipSync('a'),
      'd/map': 'a\taa',
      'd/z': 'a\0',
    });
    linkSync(join(cwd, 'd/hard'), join(cwd, 'twin'));
    symlinkSync('d', join(cwd, 'link'));
    const { status, stderr } = replace('-r --in-place --map d/map d link', cwd);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^kmp: d\/hard: has 2 hard links.*\nkmp: d\/z: skipped.* -a .*\n$/),
    ]);
    expect(contents(cwd, ['d/hard', 'd/one', 'd/map', 'd/z'])).toEqual(['a', 'aa', 'a\taa', 'a\0']);
  });

  test('does not enter .git when told to, but a named file there is changed with a warning', () => {
    const cwd = directory(TREE);
    expect(replace('-ra --in-place a b .git .hg/store src/.svn', cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^(.*never enters.*\n){3}$/),
    });
    expect(replace('--in-place a bb .git/index', cwd)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('is binary and its length changed'),
    });
    expect(contents(cwd, ['.git/index'])).toEqual(['bb\0']);
  });

  test('changes more files than fit a batch, and does not take its drafts for files', () => {
    const names = Array.from({ length: 150 }, (_, index) => `${index}`);
    const cwd = directory(Object.fromEntries(names.map((name) => [name, `a${name}`])));
    expect(replace('-r --in-place a aa 7 .', cwd)).toMatchObject({ status: 0, stderr: '' });
    expect(contents(cwd, names)).toEqual(names.map((name) => `aa${name}`));
    expect(readdirSync(cwd)).toHaveLength(names.length);
  });

  test('passes over its own output, and a legacy file that has nothing to replace', () => {
    const cwd = directory({ a: 'tea\n', old: Buffer.of(0xe9) });
    expect(shell('kmp replace -r --diff tea thé > out && cat out', { cwd })).toMatchObject({
      stdout: '--- a/a\n+++ b/a\n@@ -1 +1 @@\n-tea\n+thé\n',
      stderr: '',
    });
  });
});

describe('globs', () => {
  const NAMES = [
    'lib/src/gen/a.js',
    'lib/vendor/a.ts',
    'src/a.js',
    'src/gen/a.js',
    'vendor/a.c',
    '{x}',
  ];
  const tree = (prefix = '') =>
    directory(Object.fromEntries(NAMES.map((name) => [prefix + name, 'a'])));

  test.each([
    ['--exclude-dir=src/gen', '01245'],
    ['--exclude-dir=src/gen/ .', '01245'],
    ['--exclude=src/gen src', '2'],
    ['--exclude-dir=./vendor', '01235'],
    ['--exclude-dir=./vendor vendor src', '23'],
    ['--exclude-dir=$PWD/vendor $PWD', '01235'],
    ['--exclude-dir=vendor/**', '01235'],
    ['--exclude-dir={vendor/**,src/**}', '015'],
    ['--exclude-dir=src/../vendor', '01235'],
    ['--exclude-dir=./vendor ./lib ./vendor', '01'],
    ['--exclude=**/vendor/**', '0235'],
    ['--exclude=**/vendor/** vendor/a.c src/a.js', '2'],
    ['--exclude=vendor/', '0235'],
    ['--exclude-dir={gen,vendor}', '25'],
    ['--include=*.{js,ts}', '0123'],
    ['--include=src/**/*.js', '23'],
    ['--exclude-dir=gen --exclude=*.c --include=src/**', '2'],
    ['--include={x}', '5'],
    ['--exclude-dir=/src/gen lib', '01'],
  ])('%s chooses the same files for search and replace', (line, indexes) => {
    const cwd = realpathSync(tree());
    const flags = line.split(' ').map((flag) => flag.replace('$PWD', cwd));
    expect(kmp(['replace', '-r', '--in-place', 'a', 'b', ...flags], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(contents(cwd, NAMES)).toEqual(
      NAMES.map((_, index) => (indexes.includes(index) ? 'b' : 'a')),
    );
    const { stdout } = kmp(['search', '-rh', '', ...flags], { cwd });
    expect(stdout).toBe('b\n'.repeat(indexes.length));
  });

  test.each([
    '../app/src/gen',
    '../*/src/gen ..',
    'src/gen ..',
    '$PWD/src/gen ..',
    '$PWD/src/gen',
    'src/gen $PWD',
  ])('--exclude-dir=%s holds on a way that leads back, or through a link', (line) => {
    const root = realpathSync(tree('app/'));
    const cwd = join(directory(), 'link');
    symlinkSync(join(root, 'app'), cwd, 'junction');
    const flags = `--exclude-dir=${line}`.split(' ').map((flag) => flag.replace('$PWD', cwd));
    const options = { cwd, env: { PWD: cwd } };
    expect(kmp(['replace', '-r', '--in-place', 'a', 'b', ...flags], options).stderr).toBe('');
    expect(contents(cwd, NAMES).join('')).toBe('bbbabb');
  });

  test('what an exclusion may have been meant for is left alone', () => {
    const cwd = tree('app/');
    expect(replace('-r --in-place --exclude-dir=src/gen a b app', cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^kmp: app\/src\/gen: left alone.*'\*\*\/src\/gen'.*\n$/),
    });
    expect(contents(join(cwd, 'app'), NAMES).join('')).toBe('bbbabb');
  });
});

test.each([
  ['a', 0],
  ['b', 1],
])('--must-match %s exits with %i', (old, status) => {
  expect(replace(`--must-match --dry-run ${old} c x y`, directory({ x: 'a', y: '' })).status).toBe(
    status,
  );
});

describe.skipIf(process.platform === 'win32')('--diff', () => {
  const line = fc.string({ unit: fc.constantFrom('a', 'b', 'x', 'x', 'x', '\r'), maxLength: 2 });
  const texts = fc
    .sample(fc.array(line, { maxLength: 30, size: 'max' }), 40)
    .map((lines) => lines.join('\n'));
  const FILES = {
    ...Object.fromEntries(texts.map((text, index) => [`${index}`, text])),
    ...{ 'two words/a b': 'a', 'é"\\\t\n ': 'a\n', only: 'a\n' },
    marked: '\ufeffa\r\nb\r\n',
    wide: iconv.encode('x\r\na\r\nb', 'utf16'),
  };

  test.each([
    ['a', 'y'],
    ['a\n', ''],
    ['a\n', 'y'],
    ['\nb', '\n\n'],
    ['a', 'a\n'],
  ])('of %j to %j does what --in-place does', (old, replacement) => {
    const names = Object.keys(FILES);
    const cwd = directory(FILES);
    const input = kmp(['replace', '-r', '--diff', old, replacement, '.'], { cwd }).bytes;
    kmp(['replace', '-r', '--in-place', old, replacement], { cwd });
    expect(contents(cwd, names)).not.toEqual(contents(directory(FILES), names));
    for (const [program, ...args] of [
      ['git', 'apply'],
      ['patch', '-p1', '-F0'],
    ]) {
      const copy = directory(FILES);
      const { status, stdout, stderr } = run(program, args, { cwd: copy, input });
      expect([status, stdout], stderr).toEqual([0, expect.not.stringContaining('Hunk')]);
      expect(contents(copy, names)).toEqual(contents(cwd, names));
    }
  });

  test('has the hunks of diff -u', () => {
    const before = Array.from(
      { length: 40 },
      (_, index) => `${[1, 2, 9, 17, 39].includes(index) ? 'a' : ''}${index}`,
    ).join('\n');
    const cwd = directory({ before, after: before.replaceAll('a', 'b') });
    const hunks = ({ stdout }) => stdout.slice(stdout.indexOf('@@'));
    expect(hunks(replace('--diff a b before', cwd))).toBe(
      hunks(run('diff', ['-u', 'before', 'after'], { cwd })),
    );
  });

  test('is coloured on request', () => {
    const { stdout } = kmp(['replace', '--diff', '--color=always', 'a', 'b'], { input: 'a\r\n' });
    expect(stdout).toContain('\x1b[31m-a\x1b[m\r\n\x1b[32m+b\x1b[m\r\n');
  });
});

test('--diff refuses a result over its limit', () => {
  const cwd = directory({ file: 'a'.repeat(2 ** 12), map: `a\t${'b'.repeat(2 ** 16 + 1)}` });
  expect(replace('--diff --map=map file', cwd)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'kmp: file: is too large for --diff (over 256 MiB); use --dry-run\n',
  });
});
