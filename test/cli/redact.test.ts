import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { directory, ENV, kmp, shell, start } from './kmp.js';

const env = {
  ...ENV,
  TOKEN: 'hunter2',
  KEY: 'k1\nk2\n',
  EMPTY: '',
  A_URL: 'x://a:Vv55url@b',
  B_URL: 'second',
  C_URL: '',
  USE_IT: '1',
};
const LISTS = {
  list: '\ufeffabcd \r\n\r\ncdef\r\nclé',
  named: 'YWJjZA==\nTOKEN=hunter2\n',
  quoted: '"hunter2"\n',
  dotenv:
    '\ufeff# note\r\nexport A=earlier\r\nA="hunter2" # note\r\nKEY="line1\r\nline2"\r\nPORT=3000\r\n',
  blank: '\n',
  gbk: iconv.encode('密码串 hunter2', 'gbk'),
};
const redact = (line, input) =>
  kmp(['redact', ...line.split(' ')], { cwd: directory(LISTS), env, input });

test.each([
  ['--env TOKEN', 'pw=hunter2\n', 'pw=***\n'],
  ['--env TOKEN --mask [x]', 'hunter2 hunter', '[x] hunter'],
  ['--env KEY', 'k1\nk2 k1\r\nk2 k1', '*** *** k1'],
  ['--env *_URL', 'Vv55url second hunter2', '*** *** hunter2'],
  ['-f list --env TOKEN', 'abcdef, cle\u0301, hunter2', '***, ***, ***'],
])('%s on %j', (line, input, stdout) => {
  expect(redact(line, input)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test.each([
  ['named', 'line 2 looks like NAME=value'],
  ['quoted', 'line 1 is in quotes'],
])('the list %s draws a warning that shows no secret', (list, message) => {
  const { status, stderr } = redact(`-f ${list}`, 'x hunter2');
  expect([status, stderr]).toEqual([0, expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
});

test('a glob passes over short values, and names them', () => {
  expect(redact('--env USE_*', '1')).toMatchObject({
    stdout: '1',
    stderr: expect.stringContaining('under 6 characters: USE_IT;'),
  });
});

test('--dotenv masks the values, and names those that are too short', () => {
  expect(redact('--dotenv dotenv', 'hunter2 earlier line1\nline2 3000 note')).toMatchObject({
    status: 0,
    stdout: '*** *** *** 3000 note',
    stderr: expect.stringContaining('under 6 characters: PORT;'),
  });
});

test.each([
  ['A=abcdef#ghijkl # note', 'abcdef#ghijkl abcdef note', '*** *** note'],
  ['A="pa\\"ss1234"', 'pa"ss1234 pa\\"ss1234', '*** ***'],
  ['A="abc\\ndefgh"', 'abc\ndefgh abc\\ndefgh', '*** ***'],
  ['A="secret1\nB=secret2', 'secret1 secret2', '*** ***'],
  ['A="-----BEGIN\n  body\nend" # note\nB=\'first\nsecond\n\'', '-----BEGIN body', '*** body'],
])('the .env file %j counts as other loaders read it too', (list, input, stdout) => {
  const result = kmp(['redact', '--dotenv=env'], { cwd: directory({ env: list }), input });
  expect(result).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('a line that dotenv passes over draws a warning that shows none of it', () => {
  const cwd = directory({ env: '# note\nA=secret1\nB hunter2\n$C=hunter2\n' });
  const { status, stderr } = kmp(['redact', '--dotenv=env'], { cwd, input: '' });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/line 3 is not NAME=value.* 1 more/)]);
  expect(stderr).not.toContain('hunter2');
});

test('masks in UTF-16, and keeps it', () => {
  const save = (text) => iconv.encode(text, 'utf16');
  expect(redact('--env TOKEN', save('pw=hunter2\r\n')).bytes).toEqual(save('pw=***\r\n'));
});

test('stops at a secret in another encoding', () => {
  const { status, stdout, stderr } = redact('-f list', Buffer.from('la cl\xe9 est', 'latin1'));
  expect(stderr).toContain('--encoding windows-1252');
  expect(stderr).not.toContain('clé');
  expect([status, stdout]).toEqual([2, '']);
});

test.each(['utf-16le', 'utf-16be'])('stops at a secret in %s at the end of a log', (encoding) => {
  const input = Buffer.concat([Buffer.alloc(5000, 'ok\n'), iconv.encode('pw=hunter2', encoding)]);
  const { status, stdout, stderr } = redact('--env TOKEN', input);
  expect([status, stderr]).toEqual([2, expect.stringContaining('a part in UTF-16 has a match')]);
  expect(stdout).not.toContain('\0');
});

test('goes on after a stray byte, with a warning', () => {
  const input = Buffer.from('a stray \xff\n', 'latin1');
  const { status, bytes, stderr } = redact('-f list', input);
  expect([status, bytes, stderr]).toEqual([0, input, expect.stringContaining('not valid utf-8')]);
});

test.each([
  ['hunter2', 'name the secrets with'],
  ['--env hunter2', 'the variable of --env number 1 is not set'],
  ['--env MISSING', 'the variable MISSING is not set'],
  ['--env *_MISSING', 'no variable that is set matches the glob *_MISSING'],
  ['--env hunter2*', 'matches the glob of --env number 1'],
  ['--env TOKEN --names A', '--names needs --dotenv'],
  ['--env TOKEN list --run echo', 'either files or --run'],
  ['--env EMPTY', 'the variable EMPTY is not set, or is empty'],
  ['--env TOKEN logs/hunter2.log', 'logs/***.log: no such file'],
  ['-f hunter2 --env TOKEN', '***: no such file'],
  ['--env TOKEN --encoding hunter2', "--encoding is '***'"],
  ['--secret=hunter2', 'unknown option --secret'],
  ['--env TOKEN -----hunter2', 'unknown option in argument 3'],
  ['-f blank', 'blank: holds no secret'],
  ['--dotenv blank', 'blank: holds no NAME=value'],
  ['-f gbk', 'gbk: not valid utf-8'],
  ['-f -', 'cannot hold both'],
])('%s lets nothing through, and tells no secret', (line, message) => {
  const { status, stdout, stderr } = redact(line, 'hunter2');
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
});

test('holds back only what could become a secret', async () => {
  const { child, output, ended } = start(['redact', '--env', 'TOKEN'], { env });
  child.stdin.write('pw=hun');
  expect(await output(3)).toBe('pw=');
  child.stdin.write('ter2\nPassword:');
  expect(await output(16)).toBe('pw=***\nPassword:');
  child.stdin.end();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

test('the examples print what the manual shows', () => {
  const manual = readFileSync(new URL('../../docs/redacting.md', import.meta.url), 'utf8');
  const blocks = Array.from(manual.matchAll(/```console\n(.*?)```/gs), ([, block]) => block);
  const lines = blocks.join('').split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout } = shell(`exec 2>&1\n${commands.join('')}`, { cwd: directory() });
  expect(stdout).toContain('***');
  expect(stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join(''));
});
