// What kmp search does beyond grep, or otherwise than grep.
import { closeSync, ftruncateSync, openSync, symlinkSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { directory, kmp, MAIN, run, shell } from './kmp.js';

const search = (line, options) => kmp(['search', ...line.split(' ')], options);
const records = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test.each([
  ['-c k', 'k\n\0\nk\n', '2\n'],
  ['-x k', 'k\r\n', 'k\r\n'],
  ['--count-matches aa', 'aaaa\naa\n', '3\n'],
  ['--count-matches --overlap aa', 'aaaa\naa\n', '4\n'],
  ['--count-matches -x aa', 'aaaa\naa\n', '1\n'],
  ['-ob --overlap -e aba -e b', 'ababa\n', '1:b\n0:aba\n3:b\n2:aba\n'],
  ['--hex -n 6B', 'a\nk\n', '2:k\n'],
  ['--offsets --hex 0x00,0x0a', 'a\0\n\0\n', '1:000a\n3:000a\n'],
  ['--offsets --hex efbbbf', '\ufeffa', '0:efbbbf\n'],
  ['--offsets a\nb', 'a\nb a\r\nb', '0:a\\nb\n4:a\\nb\n'],
  ['--offsets -m1 -Hw a', 'aa a a', '(standard input):3:a\n'],
  ['--offsets -c a', 'aa a', '3\n'],
])('%j on %j', (line, input, stdout) => {
  expect(search(line, { input })).toMatchObject({ status: 0, stdout, stderr: '' });
});

test.each([
  ['--hex abc', 'is not pairs of hexadecimal digits'],
  ['--hex 410a', 'only --offsets can find'],
  ['--offsets -v a', '--offsets does not go with --invert-match'],
  ['--offsets --regexp=', 'a pattern is empty'],
  ['-E a', "unknown option -E (see 'kmp search --help')"],
  ['-f missing', 'missing: no such file or directory'],
])('%s is an error of one line', (line, message) => {
  const { status, stderr } = search(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^kmp: .*\n$/)]);
  expect(stderr).toContain(message);
});

test('works without WebAssembly', () => {
  const args = ['--jitless', MAIN, 'search', '-n', 'k'];
  expect(run(process.execPath, args, { input: `${'a\n'.repeat(99)}k` }).stdout).toBe('100:k\n');
});

test('an empty line in a list is pointed out', () => {
  const cwd = directory({ list: 'a\n\n' });
  expect(search('-f list', { cwd, input: 'b\n' })).toMatchObject({
    stdout: 'b\n',
    stderr: expect.stringContaining('list: line 2 is empty'),
  });
});

test('--json', () => {
  const cwd = directory({ 'a"': '\ufeffbefore\r\né "K" \x1b\x9b\r\n', binary: 'k\0' });
  const result = search('--json -i -B1 k a" binary', { cwd });
  expect(result.stdout).toMatch(/^[ -~é\n]*$/);
  const matches = [{ pattern: 'k', text: 'K', start: 15, end: 16 }];
  expect(records(result)).toEqual([
    { type: 'context', file: 'a"', line: 1, offset: 3, text: 'before', matches: [] },
    { type: 'line', file: 'a"', line: 2, offset: 11, text: 'é "K" \x1b\x9b', matches },
    { type: 'binary', file: 'binary' },
  ]);
  expect(records(search('--json -c K a"', { cwd }))).toEqual([
    { type: 'count', file: 'a"', count: 1 },
  ]);
  expect(records(search('--json -l K a"', { cwd }))).toEqual([{ type: 'file', file: 'a"' }]);
});

describe('--rank', () => {
  const NOTES = {
    'a.md': 'KMP KMP KMP KMP\n',
    'b.md': `KMP\n${'很长的开头'.repeat(9)}，KMP 用前缀表${'和很长的结尾'.repeat(9)}\n`,
    'c.md': 'nothing\n',
    'd.md': '  前缀\tand\x1b KMP\r\n',
  };

  test('orders by keywords held, then by matches', () => {
    expect(search('-r --rank -e 前缀 -e KMP', { cwd: directory(NOTES) }).stdout).toBe(
      'b.md: 2/2 keywords, 3 matches: …长的开头很长的开头，KMP 用前缀表和很长的结尾和很长的结尾和很长…\n' +
        'd.md: 2/2 keywords, 2 matches: 前缀 and\\x1b KMP\n' +
        'a.md: 1/2 keywords, 4 matches: KMP KMP KMP KMP\n',
    );
  });

  test('counts a keyword inside another, and one given twice once', () => {
    const [{ keywords }] = records(
      search('--rank --json -i -e aa -e aab -e AA', { input: 'aaaab' }),
    );
    expect(keywords).toEqual([
      { pattern: 'aa', count: 2 },
      { pattern: 'aab', count: 1 },
    ]);
  });
});

describe('gzip', () => {
  const lines = Array.from({ length: 400_000 }, (_, index) => `${(index * 7919) % 400_000}\n`);
  const packed = gzipSync(lines.join(''), { level: 1 });

  test('is searched through, member after member', () => {
    const input = Buffer.concat([packed, packed]);
    expect(search('-nx 7919', { input }).stdout).toBe('2:7919\n400002:7919\n');
    expect(search('-l 7919', { input })).toMatchObject({ status: 0, stderr: '' });
  });

  test('that is cut short gives what it has, and an error', () => {
    expect(search('-x 7919', { input: packed.subarray(0, -5000) })).toMatchObject({
      status: 2,
      stdout: '7919\n',
      stderr: 'kmp: (standard input): damaged gzip data: unexpected end of file\n',
    });
  });

  test('is left alone on request', () => {
    expect(search('--no-decompress --offsets -m1 --hex 1f8b', { input: packed }).stdout).toBe(
      '0:1f8b\n',
    );
  });
});

describe('a tree', () => {
  test('is searched past a broken link and a loop', () => {
    const cwd = directory({ 'a/file': 'k\n', z: 'k\n' });
    symlinkSync('nowhere', join(cwd, 'broken'));
    symlinkSync('..', join(cwd, 'a/up'));
    symlinkSync('self', join(cwd, 'self'));
    expect(search('-R k', { cwd })).toMatchObject({
      status: 2,
      stdout: 'a/file:k\nz:k\n',
      stderr:
        'kmp: a/up: recursive directory loop\n' +
        'kmp: broken: no such file or directory\n' +
        'kmp: self: too many symbolic links encountered\n',
    });
  });

  test.runIf(process.platform === 'linux')('is searched past a file that cannot be read', () => {
    expect(search('k /proc/self/mem -', { input: 'k\n' })).toMatchObject({
      status: 2,
      stdout: '(standard input):k\n',
      stderr: 'kmp: /proc/self/mem: i/o error\n',
    });
  });

  test.runIf(process.platform === 'linux')('may have names that are not UTF-8', () => {
    const cwd = directory();
    writeFileSync(Buffer.concat([Buffer.from(`${cwd}/`), Buffer.of(0xff)]), 'k\n');
    expect(search('-rl k', { cwd }).bytes).toEqual(Buffer.of(0xff, 0x0a));
  });

  test('does not have its own output or a named pipe read', () => {
    const cwd = directory({ a: 'k\n' });
    expect(shell('mkfifo pipe; kmp search -r k > out; cat out', { cwd })).toMatchObject({
      stdout: 'a:k\n',
      stderr: 'kmp: out: input file is also the output\n',
    });
  });

  test('has the files that Git lists, with --gitignore', () => {
    const names = [
      'a.log',
      'A.LOG',
      'top',
      'secret',
      'build/x',
      'src/top',
      'src/b.log',
      'src/keep.log',
      'src/build/y',
      'src/build/z.log',
    ];
    const cwd = directory({
      ...Object.fromEntries(names.map((name) => [name, 'k\n'])),
      '.gitignore': '\ufeff*.log\r\n/top\r\nbuild/\r\n# k\r\n',
      'src/.gitignore': '!keep.log\n!build\n',
    });
    shell('git init -q && git config core.ignorecase false && echo secret > .git/info/exclude', {
      cwd,
    });
    for (const folder of [cwd, join(cwd, 'src')]) {
      const listed = run('git', ['ls-files', '--others', '--exclude-standard'], { cwd: folder });
      expect(search('-rl --gitignore k', { cwd: folder }).stdout).toBe(listed.stdout);
    }
    expect(search('-rl --gitignore k build', { cwd }).stdout).toBe('build/x\n');
  });
});

describe('one giant line', () => {
  /** Sparse, so it takes no room on the disk. */
  function giant(length, ending) {
    const cwd = directory();
    const descriptor = openSync(join(cwd, 'giant'), 'w');
    ftruncateSync(descriptor, length);
    writeSync(descriptor, ending, length);
    closeSync(descriptor);
    return { cwd };
  }

  test.runIf(process.env.CI)('is counted and located, past 2 GiB', () => {
    const options = giant(2 ** 31 + 4, 'k');
    expect(search('-c k giant', options).stdout).toBe('1\n');
    expect(search('--offsets k giant', options).stdout).toBe('2147483652:k\n');
  });

  test('is printed up to the limit', () => {
    expect(search('-a k giant', giant(2 ** 26 - 2, 'k\n')).bytes.length).toBe(2 ** 26);
  });

  test('is an error past the limit only if it has to be printed', () => {
    const options = giant(2 ** 26 - 1, 'k\nnext\n');
    expect(search('-a k giant', options)).toMatchObject({
      status: 2,
      stderr: 'kmp: giant: a line is too long to print (over 64 MiB); use -c, -l or --offsets\n',
    });
    expect(search('-anb next giant', options).stdout).toBe(`2:${2 ** 26 + 1}:next\n`);
    expect(search('-cv k giant', options).stdout).toBe('1\n');
    expect(search('-cx k giant', options).stdout).toBe('0\n');
  });
});

test('finds accents and other cases at any distance, also amid binary data', () => {
  const parts = Array.from({ length: 600 }, (_, gap) => [
    Buffer.from(Array.from({ length: gap }, (_, index) => [0xcc, 0, 0xc3, 0xe2, 0x80][index % 5])),
    Buffer.from(['cafe\u0301', 'CAFÉ', 'CAFE\u0301'][gap % 3]),
  ]);
  let offset = 0;
  const expected = parts.map(([gap, word]) => {
    offset += gap.length + word.length;
    return `${offset - word.length}:café\n`;
  });
  const { stdout } = kmp(['search', '-i', '--offsets', 'café'], {
    input: Buffer.concat(parts.flat()),
  });
  expect(stdout).toBe(expected.join(''));
});

test('a gzip file is read the same whether it is small or large', () => {
  const sizes = { a: 0, b: 1, c: 2 ** 19, d: 2 ** 19 + 1 };
  const files = Object.entries(sizes).map(([name, lines]) => [name, gzipSync('k\n'.repeat(lines))]);
  const { stdout } = kmp(['search', '-rch', 'k'], { cwd: directory(Object.fromEntries(files)) });
  expect(stdout).toBe(`${Object.values(sizes).join('\n')}\n`);
});

test('a match does not depend on the accents of its neighbours', () => {
  // This deprecated mark is another spelling of the acute accent.
  const { stdout } = search('-n café', {
    input: `${'a\u0301 cafe\u0341\n'.padEnd(999)}cafe\u0341\n`,
  });
  expect(stdout.match(/^\d/gm)).toEqual(['1', '2']);
});
