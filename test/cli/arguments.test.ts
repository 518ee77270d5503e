// Arguments that are not UTF-8. Only a shell can pass them, and only Linux shows their bytes.
import { describe, expect, test } from 'vitest';
import { directory, shell } from './kmp.js';

describe.runIf(process.platform === 'linux')('an argument that is not UTF-8', () => {
  test('names a file or a directory', () => {
    const script = String.raw`
      mkdir $'\xc4'; echo a1 > $'\xc4/\xe8'; echo a2 > $'\xc4/\xe9'; echo b > $'list\xff'
      kmp replace --in-place a b */* && kmp search -hf list* */* && kmp search -rh '' */`;
    expect(shell(script, { cwd: directory() })).toMatchObject({
      stdout: 'b1\nb2\nb1\nb2\n',
      stderr: '',
    });
  });

  test('may stand below a directory that is UTF-8, and sorts by its bytes', () => {
    const script = String.raw`
      mkdir é; for name in $'\xe8' 😀 ｚ; do echo a > é/$name; done
      kmp replace -r --in-place a b && kmp search -rl b | cmp - <(printf '%s\n' é/{$'\xe8',ｚ,😀})
      kmp search -rl --json b | head -n 1`;
    expect(shell(script, { cwd: directory() })).toMatchObject({
      stdout: '{"type":"file","file":"é/\ufffd"}\n',
      stderr: '',
    });
  });

  test.each([
    ['kmp search "$bytes"', 'a pattern'],
    ['kmp search -e "$bytes"', 'a pattern'],
    ['kmp replace "$bytes" a', 'OLD'],
    ['kmp replace a "$bytes"', 'NEW'],
    ['KEY=$bytes kmp redact --env KEY', 'the variable KEY'],
    ['KEY=a kmp redact --env KEY --mask "$bytes"', '--mask'],
    ['kmp table "$bytes"', 'the pattern'],
  ])('is refused as text: %s', (line, name) => {
    expect(shell(`bytes=$'caf\\xe9'; ${line}`, { input: 'a' })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(`${name} is not valid UTF-8`),
    });
  });

  test('is told from a real U+FFFD', () => {
    expect(shell('kmp replace \ufffd 💀', { input: 'a\ufffd' }).stdout).toBe('a💀');
  });
});

// Node looks for this flag of its own in all arguments up to `--`, even after a script's name.
test.each(['-- --env-file', '--regexp=--env-file'])('Node leaves %s to kmp search', (pattern) => {
  const cwd = directory({ run: 'node --env-file .env\n' });
  expect(shell(`kmp search -rl ${pattern} .`, { cwd })).toMatchObject({
    status: 0,
    stdout: './run\n',
  });
});
