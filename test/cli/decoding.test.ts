// Search, replace and redact read an input alike, however it is spelled and however it arrives.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { showsEncoding } from '../../src/cli/files/detect-encoding.js';
import { readHead } from '../../src/cli/files/read.js';
import { outputTo, rewrite } from '../../src/cli/files/rewrite.js';
import { Text } from '../../src/cli/files/text.js';
import { Masker } from '../../src/cli/redact/masker.js';
import { Replacer } from '../../src/cli/replace/replacer.js';
import { Writer } from '../../src/cli/writer.js';
import { directory, ENV, kmp } from './kmp.js';

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');

/** Rewrites bytes that arrive as from a pipe, in chunks of `size` that share one buffer. */
async function piped(bytes, size, hints, change, parts = []) {
  const buffer = Buffer.alloc(size);
  let position = 0;
  const read = () => {
    const length = bytes.copy(buffer, 0, position, position + size);
    position += length;
    return buffer.subarray(0, length);
  };
  const head = await readHead(read, (start) => showsEncoding(start, hints));
  const output = outputTo(new Writer((part) => parts.push(Buffer.from(part))));
  await change(new Text({ name: 'pipe' }, head, read, { ...hints, tracksOffsets: true }), output);
  return Buffer.concat(parts);
}

function replacing(pairs) {
  const replacer = new Replacer(new Map(pairs), { ignoreCase: false, wholeWord: false });
  return (text, output) => replacer.replace(text, output);
}

function masking(secrets) {
  const masker = new Masker(secrets, false);
  return (text, output) => rewrite(text, (edits) => masker.scanner(edits, '*'), output);
}

/** The sequences that decode to a text which is encoded otherwise. */
function secondSpellings(encoding) {
  const lead = Array.from({ length: 128 }, (_, index) => 128 + index);
  const sequences = lead.flatMap((first) => [
    [first],
    ...Array.from({ length: 0xbf }, (_, index) => [first, 0x40 + index]),
    ...(encoding === 'euc-jp' ? lead.map((second) => [0x8f, first, second]) : []),
  ]);
  const decoded = iconv.decode(
    Buffer.from(sequences.flatMap((bytes) => [...bytes, 10, 10, 10])),
    encoding,
  );
  return decoded.split(/\n+/).flatMap((text, index) => {
    const isCharacter = /^[^\ufffd\p{M}]$/u.test(text);
    const bytes = isCharacter && Buffer.from(sequences[index]);
    return bytes && !iconv.encode(text, encoding).equals(bytes) ? [{ text, bytes }] : [];
  });
}

test.each(['cp932', 'euc-jp', 'gbk', 'gb18030', 'big5', 'cp950'])(
  'every second spelling in %s is found, and else kept',
  async (encoding) => {
    const spellings = secondSpellings(encoding);
    expect(spellings.length).toBeGreaterThan(0);
    const input = Buffer.concat(
      spellings.flatMap(({ bytes }) => [hex('ff 20 3c'), bytes, hex('3e'), bytes]),
    );
    const expected = Buffer.concat(spellings.flatMap(({ bytes }) => [hex('ff 20 2a'), bytes]));
    const needles = spellings.map(({ text }) => `<${text}>`);
    for (const change of [masking(needles), replacing(needles.map((needle) => [needle, '*']))]) {
      expect((await piped(input, 999, { encoding }, change)).equals(expected)).toBe(true);
    }
  },
);

test.each([
  ['redact --env S --encoding cp932', '髙橋', 'eee0 8bb4 20 fbfc 8bb4', '2a2a2a 20 2a2a2a'],
  ['redact --env S --encoding utf-16', 'hi', '0068 0069 0021', '002a 002a 002a 0021'],
  ['redact --env S --encoding utf-16', '密码', '5bc6 7801', '002a 002a 002a'],
  ['redact --env S --encoding utf-32', 'h', '00000068', '0000002a 0000002a 0000002a'],
  ['replace --encoding gbk 5€ X', '', '35 a2e3', '58'],
  ['replace --encoding big5 a十 X', '', '61 a2cc', '58'],
  ['replace --encoding big5 Ê X', '', '8862 8866', '8862 58'],
  ['replace --encoding big5 \u0304 X', '', '8862', '8862'],
  ['replace --encoding big5 Ê\u0304a X', '', '8862 8862 61 62', '8862 58 62'],
])('%s %s on %s', (line, S, input, output) => {
  const result = kmp(line.split(' '), { env: { ...ENV, S }, input: hex(input) });
  expect(result).toMatchObject({ status: 0, bytes: hex(output), stderr: '' });
});

test('offsets are right after a character that is two code points', () => {
  const input = hex('8862 8862 61');
  expect(kmp(['search', '--encoding=big5', '--offsets', 'a'], { input }).stdout).toBe('4:a\n');
});

test.each([
  'gbk',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-jp',
  'windows-1252',
  'utf-16be',
  'utf-32le',
])('any bytes survive a rewrite in %s', async (encoding) => {
  const change = replacing([['no such text', '']]);
  const sizes = fc.integer({ min: 1, max: 9 });
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 60, size: 'max' }), sizes, async (array, size) => {
      expect(await piped(Buffer.from(array), size, { encoding }, change)).toEqual(
        Buffer.from(array),
      );
    }),
  );
});

test.each([
  ['utf-8', 'gbk'],
  ['utf-8', 'windows-1252'],
  ['gbk', 'gbk'],
  ...['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((saved) => [
    [saved, undefined],
    [saved, saved.slice(0, -2)],
  ]),
])('the timing of a pipe changes nothing: %s under --encoding %s', async (saved, encoding) => {
  const change = replacing([
    ['pw', '口令'],
    ['密码', 'é'],
  ]);
  for (const text of [
    'hi pw\npw=密码\n',
    'é\npw\n模式密码',
    '缀 pw\n密码 ok\n',
    '密码 is the pw\n',
  ]) {
    const expected = iconv.encode(text.replaceAll('pw', '口令').replace('密码', 'é'), saved);
    for (const size of [1, 2, 3, 5, 7, 999]) {
      expect(
        await piped(iconv.encode(text, saved), size, { encoding }, change),
        `${text} ${size}`,
      ).toEqual(expected);
    }
  }
});

test.each([
  ['utf-16le', '模式 pw\n'],
  ['utf-16le', '中 pw and no line end'],
  ['utf-16be', '中 pw\nmore\n'],
  ['utf-16le', '上 pw\n'],
])('%s whose first bytes read as ASCII fails before more of it passes: %j', async (saved, text) => {
  const input = iconv.encode(text, saved);
  const parts = [];
  const result = piped(input, 2, {}, masking(['pw']), parts);
  await expect(result).rejects.toThrow(`use --encoding ${saved}`);
  expect(Buffer.concat(parts)).toEqual(input.subarray(0, 2));
});

describe('ASCII decides nothing', () => {
  const head = `pw\n${'plain\n'.repeat(200_000)}`;

  test.each(['utf-8', 'gbk'])('before %s', (saved) => {
    const cwd = directory({ file: iconv.encode(`${head}pw=密码\n`, saved) });
    const run = (...args) => kmp([...args, '--encoding=gbk', 'file'], { cwd });
    expect(run('search', '-c', '密码')).toMatchObject({ stdout: '1\n', stderr: '' });
    const expected = iconv.encode(`${head}pw=密码\n`.replaceAll('pw', '口令'), saved);
    expect(run('replace', 'pw', '口令').bytes.equals(expected)).toBe(true);
  });

  test('and if it is too long to hold, a wrong assumption is an error', () => {
    const input = `${head.repeat(16)}密码\n`;
    expect(kmp(['replace', '--dry-run', '--encoding=gbk', 'pw', '口令'], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('turns out to be UTF-8'),
    });
  });
});

test('a file with a bad byte is not referred to the encoding that was named', () => {
  const input = hex('c3dc c2eb 0a ffff 0a');
  expect(kmp(['search', '--encoding=gbk', '密码'], { input })).toMatchObject({
    status: 0,
    stdout: '密码\n',
    stderr: expect.stringMatching(/not valid gbk; some of its bytes are no character/),
  });
});

test.each([
  ['--encoding=gbk', 'c3dc 0a', '密码', 'may not be gbk; it has a match with --encoding utf-8'],
  [
    '--mask=*',
    `ff ${'0a'.repeat(2 ** 21)}`,
    hex('c3dc c2eb'),
    'it has a match with --encoding gbk',
  ],
])(
  'redact %s stops at a secret in another encoding, wherever it is',
  (flag, start, secret, message) => {
    const input = Buffer.concat([hex(start), Buffer.from(secret)]);
    const { status, bytes, stderr } = kmp(['redact', '--env=S', flag], {
      env: { ...ENV, S: '密码' },
      input,
    });
    expect([status, bytes.includes(secret), stderr]).toEqual([
      2,
      false,
      expect.stringContaining(message),
    ]);
  },
);
