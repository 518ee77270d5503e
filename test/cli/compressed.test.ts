import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { gunzip } from '../../src/cli/files/gunzip.js';
import { directory, ENV, kmp, run } from './kmp.js';

const text = Array.from({ length: 40_000 }, (_, index) => `${(index * 7919) % 40_000}\n`).join('');
const packed = gzipSync(text);
const flipped = (index) =>
  packed.map((byte, at) => (at === (index + packed.length) % packed.length ? ~byte : byte));
/** With an extra field, a name and a comment. */
const named = Buffer.concat([
  Buffer.from('1f8b081c00000000000302000000610062 00'.replace(' ', ''), 'hex'),
  packed.subarray(10),
]);

describe.runIf(run('gzip', ['--version']).status === 0)('all that zcat gives is read', () => {
  test.each([
    ['several members', [named, gzipSync(''), packed], []],
    ['padding', [packed, Buffer.alloc(999)], []],
    ['garbage', [packed, 'junk'], ['garbage']],
    ['garbage after padding', [packed, Buffer.alloc(999), 'x'], ['garbage']],
    ['a wrong checksum', [flipped(-6)], ['damage']],
    ['a wrong length', [flipped(-2)], ['damage']],
    ['a cut body', [packed.subarray(0, -5000)], ['damage']],
    ['a cut trailer', [packed.subarray(0, -3)], ['damage']],
    ['a bad second member', [packed, flipped(10)], ['damage']],
    ['a bad byte', [flipped(60_000)], ['damage']],
  ])('%s', async (_, parts, expected) => {
    const input = Buffer.concat(parts.map((part) => Buffer.from(part)));
    const theirs = run('gzip', ['-dc'], { input }).bytes;
    for (const size of [input.length, packed.length - 8, 4099]) {
      let position = 0;
      const next = () => {
        position += size;
        return input.subarray(position - size, position);
      };
      const problems = [];
      const read = gunzip(next(), next, {
        onDamage: () => problems.push('damage'),
        onGarbage: () => problems.push('garbage'),
      });
      const chunks = [];
      for (let chunk = await read(); chunk.length > 0; chunk = await read()) chunks.push(chunk);
      expect(Buffer.concat(chunks).subarray(0, theirs.length).equals(theirs)).toBe(true);
      expect(problems).toEqual(expected);
    }
  });
});

test.each(['junk', '\0junk', 'j'])('%j after gzip data is only a warning', (junk) => {
  const cwd = directory({ file: Buffer.concat([gzipSync('one\n'), Buffer.from(junk)]) });
  expect(kmp(['search', 'one', 'file'], { cwd })).toMatchObject({
    status: 0,
    stdout: 'one\n',
    stderr: expect.stringContaining('what follows the gzip data was skipped'),
  });
});

test('the last line before the damage is searched, though it has no end', () => {
  const input = gzipSync('one').subarray(0, -1);
  expect(kmp(['search', 'one'], { input })).toMatchObject({ status: 2, stdout: 'one\n' });
});

test.each([
  ['xz', 'fd377a585a000004', 'search 4999', 1],
  ['bzip2', '425a6839314159265359', 'search 4999', 1],
  ['zstd', '28b52ffd0458', 'replace 4999 x', 0],
  ['zip', '504b03041400', 'redact --env S', 0],
])('%s is named', (format, start, line, status) => {
  const options = { input: Buffer.from(start, 'hex'), env: { ...ENV, S: '4999' } };
  expect(kmp(line.split(' '), options)).toMatchObject({
    status,
    stderr: expect.stringContaining(`is compressed (${format}) and was searched as it is`),
  });
});
