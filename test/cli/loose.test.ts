// The flags that loosen a match mean the same to search and to replace.
import { expect, test } from 'vitest';
import { directory, ENV, kmp } from './kmp.js';

test.each([
  ['--ignore-accents', 'cafe', 'un <café>, <cafe\u0301>, CAFÉ'],
  ['--nfkc -i', 'fin', '<ＦＩＮ> <ﬁn> ﬁx'],
  ['--skip=*-', '赌博', '*<赌-*博>- 赌.博'],
  ['-iw', 'été', '<ÉTÉ> étés <e\u0301té>'],
  ['--encoding=utf-8', 'क', '<क>ि'],
  ['-i', 'я', '<Я>\u093f <я>\u093f <Я>\u093f\u20dd'],
  ['-i', 'é', '<E\u0301>\u093f <É>\u093f <é>\u093f'],
  ['-i', 'я\u093f', '<Я\u093f> Я'],
])('%s %s', (flags, pattern, marked) => {
  const input = marked.replace(/[<>]/g, '');
  const matches = Array.from(marked.matchAll(/<(.*?)>/g), ([, match]) => `${match}\n`);
  const args = [...flags.split(' '), pattern];
  expect(kmp(['search', '-o', ...args], { input }).stdout).toBe(matches.join(''));
  expect(kmp(['replace', ...args, 'X'], { input }).stdout).toBe(marked.replace(/<.*?>/g, 'X'));
});

test('a skipped line feed joins lines only where matches may span them', () => {
  const search = (flag) => kmp(['search', flag, '--skip=\n', 'ab'], { input: 'a\nb\n' }).stdout;
  expect([search('-c'), search('--offsets')]).toEqual(['0\n', '0:ab\n']);
});

test('a pattern of which nothing is left is named', () => {
  expect(kmp(['search', '--skip=*', '**'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'**' has only characters that are skipped"),
  });
});

test('an ASCII pattern can be missed in a legacy file once accents are ignored', () => {
  const input = Buffer.from('caf\xe9\n', 'latin1');
  expect(kmp(['search', '--ignore-accents', 'cafe'], { input }).stderr).toContain('--encoding');
});

test('of old texts that -i makes equal, the one spelled like the match wins', () => {
  const options = { cwd: directory({ map: 'cat\tdog\nCat\tDog\n' }), input: 'Cat cat CAT' };
  expect(kmp(['replace', '-i', '--map=map'], options).stdout).toBe('Dog dog dog');
});

test('a secret is masked though only some of its accents are composed', () => {
  const options = { env: { ...ENV, S: 'été' }, input: 'e\u0301té' };
  expect(kmp(['redact', '--env=S'], options).stdout).toBe('***');
});

test('a small file, which is replaced in whole, comes out as a stream does', () => {
  const input = 'Tea q\u0301 q\r\n猪\u0301 TEA';
  const cwd = directory({ file: input, 'map.json': '{ "tea": "a\\nb", "q": "z", "猪": "豕" }' });
  const replace = (name) => kmp(['replace', '--keep-case', '--map=map.json', name], { cwd, input });
  const expected = 'A\r\nb q\u0301 z\r\n猪\u0301 A\r\nB';
  expect([replace('file').stdout, replace('-').stdout]).toEqual([expected, expected]);
});
