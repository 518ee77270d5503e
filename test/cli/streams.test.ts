// Pipes and terminals.
import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { directory, ENV, MAIN, run, shell, start } from './kmp.js';

describe('a live pipe', () => {
  test.each([
    [['search', '-n', 'k'], 'x\nk\nk', '2:k\n'],
    [['search', '--offsets', 'k'], 'x k\n', '2:k\n'],
    [['search', '-w', 'k'], Buffer.from('\ufeffk\n', 'utf16le'), 'k\n'],
    [['search', 'k'], gzipSync('k\n'), 'k\n'],
    [['replace', '</think>', ''], 'hello world', 'hello world'],
  ])('gets results at once from %j', async (args, input, expected) => {
    const { child, output } = start(args);
    child.stdin.write(input);
    expect(await output(expected.length)).toBe(expected);
  });

  test.each(['-q', '-l', '-m1'])('is left at the first match by %s', async (flag) => {
    const { child, ended } = start(['search', flag, 'k']);
    child.stdin.write('k\n');
    expect(await ended).toMatchObject({ status: 0 });
  });

  test('may send a byte order mark byte by byte', () => {
    const bytes = String.raw`printf '\xff'; sleep 0.3; printf '\xfek\0\n\0'`;
    expect(shell(`{ ${bytes}; } | kmp search -b k`).stdout).toBe('2:k\n');
  });
});

test.each(['search y', 'replace y n'])('a closed pipe ends kmp %s quietly', (command) => {
  const line = `yes 2>/dev/null | kmp ${command} | head -c 2 >/dev/null; echo \${PIPESTATUS[1]}`;
  expect(shell(line)).toMatchObject({ stdout: '141\n', stderr: '' });
});

test.runIf(existsSync('/dev/full'))('a full disk is an error', () => {
  expect(shell('echo k | kmp search k > /dev/full')).toMatchObject({
    status: 2,
    stderr: 'kmp: cannot write the output: no space left on device\n',
  });
});

describe.runIf(run('script', ['--version']).stdout.includes('util-linux'))('a terminal', () => {
  function onTerminal(line, files, env) {
    // The clock stands still, or a busy machine would show the progress line.
    const clock = `${directory({ 'clock.cjs': 'process.uptime = () => 0;' })}/clock.cjs`;
    const command = `'${process.execPath}' --require '${clock}' '${MAIN}' ${line}`;
    return run('script', ['-qec', command, '/dev/null'], {
      cwd: directory(files),
      env: { ...ENV, SHELL: '/bin/sh', ...env },
    }).stdout.replaceAll('\r\n', '\n');
  }

  test('gets colour, unless NO_COLOR is set', () => {
    expect(onTerminal('search k a', { a: 'k\n' })).toBe('\x1b[01;31m\x1b[Kk\x1b[m\x1b[K\n');
    expect(onTerminal('search k a', { a: 'k\n' }, { NO_COLOR: '1' })).toBe('k\n');
  });

  test('is told what --in-place has done', () => {
    const files = { a: 'k k', b: 'k', c: '' };
    expect(onTerminal('replace -r --in-place k x', files)).toBe('kmp: 3 replacements in 2 files\n');
    expect(onTerminal('replace -r --in-place q x', files)).toBe('kmp: 0 replacements in 0 files\n');
  });

  test('is told so after an interruption too', () => {
    // The first file fills a batch, and the signal comes as the second one's draft is opened.
    const interrupt = `const fs = require('node:fs'), { openSync } = fs;
      fs.openSync = (path, ...rest) => {
        if (/kmp-.*-1$/.test(path) && rest[0] === 'wx') process.kill(process.pid, 'SIGTERM');
        return openSync(path, ...rest);
      };`;
    const files = { a: `k k${' '.repeat(2 ** 23)}`, b: 'k', 'interrupt.cjs': interrupt };
    const env = { NODE_OPTIONS: '--require ./interrupt.cjs' };
    expect(onTerminal('replace --in-place k x a b; ls -A; cat b', files, env)).toMatch(
      /^kmp: interrupted after 2 replacements in 1 file\n(Terminated\n)?a\s+b\s+interrupt.cjs\nk$/,
    );
  });

  test('gets no control character from a name or a line', () => {
    const files = { 'a\x1b]0;title\x07\n': '\x1b[2Jk\t\u202e\r\n' };
    expect(onTerminal('search -r --color=never k', files)).toBe(
      'a\\x1b]0;title\\x07\\n:\\x1b[2Jk\t\\u202e\r\n',
    );
  });
});
