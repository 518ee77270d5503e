// Files as people save them.
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { directory, kmp } from './kmp.js';

const TEXT = 'un café noir\ncafe\n模式串 KMP 😀\nCAFÉ\n한글 がか\n';
const PATTERNS = 'café\n模式串\n하\nか\n';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const encoded =
  (name, addBOM = false) =>
  (text) =>
    iconv.encode(text, name, { addBOM });
const FORMS = {
  'UTF-8 with a mark': encoded('utf-8', true),
  CRLF: crlf,
  'no final newline': (text) => text.slice(0, -1),
  decomposed: (text) => text.normalize('NFD'),
  'UTF-16LE with a mark and CRLF': (text) => encoded('utf-16le', true)(crlf(text)),
  'UTF-16BE with a mark': encoded('utf-16be', true),
  'UTF-16LE': encoded('utf-16le'),
  'UTF-16BE': encoded('utf-16be'),
  'UTF-32LE with a mark': encoded('utf-32le', true),
  'UTF-32BE': encoded('utf-32be'),
  'decomposed UTF-16, gzipped': (text) =>
    gzipSync(encoded('utf-16le', true)(text.normalize('NFD'))),
};

const records = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe.each(Object.entries(FORMS))('%s', (_, save) => {
  test('gives the result of a clean file, as the text and as the list', () => {
    const cwd = directory({ text: save(TEXT), list: save(PATTERNS) });
    const { stdout, stderr } = kmp(['search', '-ion', '-f', 'list', 'text'], { cwd });
    expect(stdout.normalize()).toBe('1:café\n3:模式串\n4:CAFÉ\n5:か\n');
    expect(stderr).toBe('');
  });

  test('has whole lines', () => {
    const args = ['search', '-cx', '-e', 'un café noir', '-e', 'cafe', '-e', '한글 がか'];
    expect(kmp(args, { input: save(TEXT) }).stdout).toBe('3\n');
  });
});

test.each([
  ['utf-8', '\ufeffé e\u0301 KMP\n😀 kmp', 'Kmp'],
  ['utf-16le', '\ufeff模式 😀 KMP\n模 e\u0301 KMP', 'KMP'],
  ['utf-32be', '\ufeff模式 😀 KMP\n模 KMP', 'KMP'],
  ['gbk', '前缀表 a 模式串\n模式串', '模式串'],
  ['gb18030', '😀 ß 模式串\n€模式串', '模式串'],
  ['big5', '許功蓋 字串\n字串', '字串'],
  ['shift_jis', 'ｶﾅ 表示 検索\n検索', '検索'],
  ['euc-kr', '문자열 검색\n검색', '검색'],
  ['windows-1252', '“déjà” € été\nÉTÉ', 'été'],
  ['koi8-r', 'это Поиск\nПОИСК', 'поиск'],
])('offsets are file positions in %s', (encoding, sample, pattern) => {
  // Long enough for characters to straddle the edges of chunks.
  const text =
    sample +
    `\n${'-'.repeat(3)}${sample.replace('\ufeff', '')}${[...sample][1].repeat(600)}`.repeat(900);
  const size = (part) => iconv.encode(part, encoding).length;
  let start = 0;
  const expected = text.split(new RegExp(`(${pattern})`, 'iu')).flatMap((part, index) => {
    start += size(part);
    return index % 2 === 1 ? [[start - size(part), start]] : [];
  });

  const cwd = directory({ text: iconv.encode(text, encoding) });
  const search = (...flags) => {
    const args = ['search', '-i', '--json', '--encoding', encoding, ...flags, pattern, 'text'];
    return records(kmp(args, { cwd }).stdout);
  };
  const range = (match) => [match.start, match.end];
  expect(search('--offsets').map(range)).toEqual(expected);
  expect(search().flatMap(({ matches }) => matches.map(range))).toEqual(expected);
});

test('a decoded line has a lower limit only where its offsets are needed', () => {
  const input = Buffer.from(`\ufeff${'a'.repeat(2 ** 22)}k`, 'utf16le');
  expect(kmp(['search', '-o', 'k'], { input }).stdout).toBe('k\n');
  expect(kmp(['search', '-ob', 'k'], { input }).stderr).toContain('too long to print (over 4 MiB)');
});

test('a little Cyrillic is not taken for a legacy encoding', () => {
  expect(kmp(['search', '-e', 'я', '-e', '猫'], { input: 'я' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('a byte order mark counts in offsets', () => {
  const input = Buffer.from('efbbbf6869', 'hex');
  expect(kmp(['search', '-b', '-o', 'hi'], { input }).stdout).toBe('3:hi\n');
});

test('offsets stay right after bytes that are no character', () => {
  const input = Buffer.from('ff81 20 a2e3 80 c4a3 81'.replaceAll(' ', ''), 'hex');
  const { stdout, stderr } = kmp(['search', '--encoding=gbk', '--offsets', '模'], { input });
  expect(stdout).toBe('6:模\n');
  expect(stderr).toContain('not valid gbk');
});

test('half of a double-byte character is no match', () => {
  const input = iconv.encode('表示\n', 'shift_jis');
  expect(input.includes('\\')).toBe(true);
  expect(kmp(['search', '--encoding=shift_jis', '\\'], { input }).status).toBe(1);
});

test.each([
  ['ΟΔΌΣ', 'οδός'],
  ['STRAẞE', 'straße'],
  ['Ⱥⱥ', 'ⱥȺ'],
  ['\u212aiſs', 'kiss'],
  ['𐐀', '𐐨'],
])('-i finds %s by %s', (text, pattern) => {
  const input = `${text} ${text}\n`;
  expect(kmp(['search', '-iob', pattern], { input }).stdout).toBe(
    `0:${text}\n${Buffer.byteLength(text) + 1}:${text}\n`,
  );
});

test('a letter is not found inside an accented one, and hides no shorter keyword', () => {
  const input = 'cafe\u0301\n';
  expect(kmp(['search', '-o', '-e', 'cafe', '-e', 'caf'], { input }).stdout).toBe('caf\n');
});

describe('a file that is not UTF-8', () => {
  test.each([
    ['gbk', '模式串'],
    ['big5', '字串'],
    ['shift_jis', '検索'],
    ['windows-1252', 'café'],
    ['windows-1251', 'поиск'],
    ['utf-16le', '算法'],
    ['gbk', '前缀'],
  ])('has its encoding named: %s', (encoding, pattern) => {
    const input = iconv.encode(`${pattern}${pattern}`, encoding);
    const { status, stderr } = kmp(['search', pattern], { input });
    expect(stderr).toMatch(new RegExp(`^kmp: .* utf-8; .*--encoding .*${encoding}.*\n$`));
    expect(status).toBe(1);
  });

  test('is reported when only its end shows it', () => {
    const input = Buffer.from(`${'plain\n'.repeat(400_000)}caf\xe9`, 'latin1');
    expect(kmp(['search', 'café'], { input }).stderr).toContain('--encoding');
  });

  test('is searched as it is for an ASCII pattern', () => {
    const input = Buffer.from('caf\xe9 noir\n', 'latin1');
    expect(kmp(['search', 'noir'], { input })).toMatchObject({ bytes: input, stderr: '' });
  });

  test('draws no remark if it is binary', () => {
    const input = Buffer.from('00ff0102fe0003', 'hex');
    expect(kmp(['search', 'é'], { input })).toMatchObject({ status: 1, stderr: '' });
  });

  test('is refused as a list, unless its encoding is given', () => {
    const cwd = directory({
      list: iconv.encode('模式', 'gbk'),
      bad: iconv.encode('模式串', 'gbk'),
    });
    expect(kmp(['search', '-f', 'bad'], { cwd })).toMatchObject({
      status: 2,
      stderr: 'kmp: bad: not valid utf-8; name its encoding with --encoding\n',
    });
    const args = ['search', '--encoding=gbk', '-f', 'list'];
    expect(kmp(args, { cwd, input: '模式串\n' }).stdout).toBe('模式串\n');
  });
});

test('--encoding leaves Unicode files of the same tree alone', () => {
  const save = (encoding) => iconv.encode('模式串\n', encoding, { addBOM: encoding === 'utf16' });
  const cwd = directory({ a: save('gbk'), b: save('utf8'), c: save('utf16') });
  expect(kmp(['search', '-r', '--encoding', 'GBK', '模式'], { cwd }).stdout).toBe(
    'a:模式串\nb:模式串\nc:模式串\n',
  );
});

test.each(['klingon', 'utf-7', 'base64'])('--encoding %s is refused', (name) => {
  const { status, stderr } = kmp(['search', '--encoding', name, 'a']);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`--encoding is '${name}'`)]);
});

test('a file of two encodings is called that, not referred to the flag that was given', () => {
  const utf8 = Buffer.from('café\n'.repeat(300_000));
  const cwd = directory({ mixed: Buffer.concat([utf8, Buffer.from('café\n', 'latin1')]) });
  const { stderr } = kmp(['search', '-c', '--encoding=windows-1252', 'café', 'mixed'], { cwd });
  expect(stderr).toContain('it mixes two encodings');
});
