import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  watch,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { directory, hasProgram, kmp, MAIN, run, shell, start } from './kmp.js';

const replace = (args, options) => kmp(['replace', ...args], options);

test.each([
  ['a.c', '$&\\1', 'abc a.c', 'abc $&\\1'],
  ['aa', '', 'aaaaa', 'a'],
  ['café', 'thé', 'café cafe\u0301', 'thé thé'],
  ['cafe', 'X', 'cafe cafe\u0301 café', 'X cafe\u0301 café'],
  ['か', 'X', 'かか\u3099', 'Xか\u3099'],
  ['하', 'X', '하한'.normalize('NFD'), 'X한'.normalize('NFD')],
  ['x', 'y', 'x\u0304 x', 'x\u0304 y'],
  ['\u0301', '', 'e\u0301', 'e'],
  ['❤', '♥', '❤\ufe0f', '♥\ufe0f'],
  ['\ufeff', '', '\ufeffa', 'a'],
  ['a\nb', 'c\nd', 'a\r\nb\r\n', 'c\r\nd\r\n'],
  [', ', '\n', 'a, b\r\n', 'a\r\nb\r\n'],
  ['\r\n', '\n', 'a\r\nb\r\n', 'a\nb\n'],
])('%j by %j in %j', (old, replacement, input, stdout) => {
  expect(replace([old, replacement], { input })).toMatchObject({ status: 0, stdout, stderr: '' });
});

describe('--keep-case', () => {
  test.each([
    ['ant', 'bee', 'ant Ant ANT aNt ANt', 'bee Bee BEE bee bee'],
    ['ANT', 'BEE', 'ant Ant ANT aNt', 'bee Bee BEE BEE'],
    ['Ant', 'Bee', 'antHill myAnt RED_ANT', 'beeHill myBee RED_BEE'],
    ['user', 'accountHolder', 'user User USER', 'accountHolder AccountHolder ACCOUNTHOLDER'],
    ['Reader', 'XMLParser', 'reader Reader', 'xmlParser XMLParser'],
    ['paris', 'New York', 'paris Paris PARIS', 'new york New York NEW YORK'],
    ['red ant', 'big bee', 'Red ant, Red Ant, RED ANT', 'Big bee, big bee, BIG BEE'],
    ['_a1', '_b2x', '_a1 _A1', '_b2x _B2x'],
    ['кот', 'пёс', 'кот Кот КОТ', 'пёс Пёс ПЁС'],
    ['οδός', 'ΔΡΌΜΟΣ', 'οδός Οδός ΟΔΌΣ', 'δρόμος Δρόμος ΔΡΌΜΟΣ'],
    ['été', 'straße', 'E\u0301te\u0301 ÉTÉ', 'Straße STRASSE'],
    ['straße', 'weg', 'straße Straße STRAßE', 'weg Weg WEG'],
    ['ǆep', 'ﬁn', 'ǅep', 'Fin'],
    ['蚂蚁', 'Bee', '蚂蚁', 'Bee'],
    ['ant', '', 'Ant!', '!'],
  ])('%s by %s in %s', (old, replacement, input, stdout) => {
    expect(replace(['--keep-case', old, replacement], { input })).toMatchObject({
      stdout,
      stderr: '',
    });
  });

  test('goes with maps and --diff, and gives way to a pair for one spelling', () => {
    const cwd = directory({ map: 'ant\tBee\nid\tkey\nID\tPk\n', a: 'ant Ant id Id ID\n' });
    expect(replace(['--keep-case', '--diff', '--map=map', 'a'], { cwd }).stdout).toContain(
      '\n+bee Bee key Key Pk\n',
    );
  });

  test('sees a match whole across the edges of chunks, and in another encoding', () => {
    const save = (text) => iconv.encode(text.repeat(40_000), 'utf16');
    const { bytes } = replace(['--keep-case', 'éa', 'üb'], { input: save('éa Éa ÉA.') });
    expect(bytes.equals(save('üb Üb ÜB.'))).toBe(true);
  });
});

test('agrees with String.replaceAll across the edges of chunks', () => {
  const input = 'a needle, 针 and a need'.repeat(100_000);
  expect(replace(['needle', '针线'], { input }).stdout).toBe(input.replaceAll('needle', '针线'));
});

test('passes on bytes that are not text', () => {
  const input = Buffer.from('89ff0061', 'hex');
  expect(replace(['a', 'b'], { input }).bytes).toEqual(Buffer.from('89ff0062', 'hex'));
});

test.each([
  [['a'], 'give OLD and NEW'],
  [['', 'b'], 'OLD is empty'],
  [['--in-place', 'a', 'b'], '--in-place needs files'],
  [['a', 'b', 'packed'], 'packed: is compressed'],
  [['--map', 'spaces'], 'spaces: line 2 is not the old text, a tab and the new text'],
  [['--map', 'twice'], "twice: gives 'a' a second replacement in line 2"],
  [['--map-header', 'a', 'b'], '--map-header needs --map'],
  [['-r', 'a', 'b'], '-r needs one of --in-place, --diff and --dry-run'],
  [['--in-place', 'a', 'b', '.'], '.: is a directory; use -r'],
  [['--map', '-'], 'cannot hold both'],
  [['--map', '/dev/null'], 'holds no pair'],
  [['--map', 'list.json'], 'list.json: not an object of strings'],
])('%j is refused', (args, message) => {
  const cwd = directory({
    packed: gzipSync('a'),
    spaces: 'a\tb\nc d\n',
    twice: 'a\tb\na\tc',
    'list.json': '[]',
  });
  expect(replace(args, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['map.tsv', 'cat\tdog\ndog\tcat\n\ncats\t\n__proto__\tp'],
  [
    'sheet.tsv',
    iconv.encode('cat\tdog\t\r\ndog\tcat\t\r\n\t\t\r\ncats\t\t\r\n__proto__\tp\t\r\n', 'utf16'),
  ],
  ['map.json', '\ufeff{"cat": "dog", "dog": "cat", "cats": "", "__proto__": "p"}'],
])('--map %s swaps in one pass, the longest first', (name, map) => {
  const options = { cwd: directory({ [name]: map }), input: 'cat dog cats __proto__' };
  expect(replace(['--map', name], options).stdout).toBe('dog cat  p');
});

describe('--in-place', () => {
  const inPlace = (cwd, ...args) => replace(['--in-place', ...args], { cwd });
  const read = (cwd, name) => readFileSync(join(cwd, name), 'latin1');

  test.each([
    ['utf-8', true, []],
    ['utf-16le', true, []],
    ['utf-16be', false, []],
    ['gbk', false, ['--encoding', 'gbk']],
  ])('keeps %s, its mark and its line ends', (encoding, addBOM, flags) => {
    const save = (text) => iconv.encode(text, encoding, { addBOM });
    const cwd = directory({ file: save('the 模式串 is here\r\nend') });
    expect(inPlace(cwd, ...flags, '模式', '字符\n子', 'file')).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(readFileSync(join(cwd, 'file'))).toEqual(save('the 字符\r\n子串 is here\r\nend'));
  });

  test('keeps both of two ways to write one character', () => {
    const cwd = directory({ file: Buffer.from('ed40fa5c5c', 'hex') });
    inPlace(cwd, '--encoding=shift_jis', '\\', '/', 'file');
    expect(read(cwd, 'file')).toBe('\xed\x40\xfa\x5c/');
  });

  test.each([
    [['café', 'tea'], 'it has a match with --encoding windows-1252'],
    [['caf', 'thé'], 'not valid utf-8'],
    [['--encoding=latin1', 'caf', '茶'], "latin1 has no way to write '茶'"],
  ])('does not garble a legacy file: %j', (args, message) => {
    const cwd = directory({ file: Buffer.from('un caf\xe9 noir', 'latin1') });
    expect(inPlace(cwd, ...args, 'file')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read(cwd, 'file')).toBe('un caf\xe9 noir');
  });

  test('keeps the mode and a symbolic link, and changes a file once', () => {
    const cwd = directory({ 'real/file': 'a' });
    chmodSync(join(cwd, 'real/file'), 0o751);
    symlinkSync('real/file', join(cwd, 'link'));
    expect(inPlace(cwd, 'a', 'aa', 'link', 'real/file').status).toBe(0);
    expect(read(cwd, 'real/file')).toBe('aa');
    expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, 'link')).mode & 0o7777).toBe(0o751);
  });

  test('takes .. after a link as the system does', () => {
    const cwd = directory({ file: 'other', 'real/file': 'a', 'real/inner/keep': '' });
    symlinkSync('real/inner', join(cwd, 'link'));
    inPlace(cwd, 'a', 'b', 'link/../file');
    expect([read(cwd, 'file'), read(cwd, 'real/file')]).toEqual(['other', 'b']);
  });

  test('refuses to part hard links, and goes on to the next file', () => {
    const cwd = directory({ one: 'a', other: 'a' });
    linkSync(join(cwd, 'one'), join(cwd, 'two'));
    expect(inPlace(cwd, 'a', 'b', 'one', 'other')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('one: has 2 hard links'),
    });
    expect(['one', 'two', 'other'].map((name) => read(cwd, name))).toEqual(['a', 'a', 'b']);
  });

  test('touches nothing without a match, without a change, or in a dry run', () => {
    const cwd = directory({ none: 'x', some: 'aa' });
    const times = () => ['.', 'none', 'some'].map((name) => statSync(join(cwd, name)).ctimeMs);
    const before = times();
    expect(inPlace(cwd, 'a', 'b', 'none').status).toBe(0);
    expect(inPlace(cwd, 'a', 'a', 'some').status).toBe(0);
    expect(inPlace(cwd, '--dry-run', 'a', 'b', 'none', 'some').stdout).toBe(
      'some: 2 replacements\n',
    );
    expect(times()).toEqual(before);
  });

  test.runIf(hasProgram('setfacl'))('keeps an access control list, and adds none', () => {
    const cwd = directory({ listed: 'a', 'shared/plain': 'a' });
    const lists = () => shell('getfacl listed shared/plain', { cwd }).stdout;
    shell('chmod 600 listed; chmod 640 shared/plain', { cwd });
    shell('setfacl -m u:1234:rw listed; setfacl -dm u:1234:rw shared', { cwd });
    const before = lists();
    expect(before).toContain('user:1234:rw-');
    for (const name of ['listed', 'shared/plain']) {
      expect(inPlace(cwd, 'a', 'b', name)).toMatchObject({ status: 0, stderr: '' });
      expect(read(cwd, name)).toBe('b');
    }
    expect(lists()).toBe(before);
  });

  describe.runIf(process.platform === 'linux')('and its dry runs name the same cause', () => {
    const isRoot = process.getuid?.() === 0;

    /** Nothing stops root, so there the command runs as another user, from a copy that they can read. */
    function refusals(prepare) {
      const cwd = directory({ 'folder/file': 'a' });
      cpSync(dirname(MAIN), join(cwd, 'cli'), { recursive: true });
      shell(`chmod 755 .; ${isRoot ? 'chown -R 1234:1234 folder;' : ''} ${prepare}`, { cwd });
      const results = [[], ['--dry-run'], ['--diff']].map((flags) => {
        const args = ['cli/main.js', 'replace', '--in-place', ...flags, 'a', 'b', 'folder/file'];
        const { status, stdout, stderr } = run(process.execPath, args, {
          cwd,
          ...(isRoot && { uid: 1234, gid: 1234 }),
        });
        return `${status} ${stdout}${stderr}`;
      });
      chmodSync(join(cwd, 'folder'), 0o755);
      expect([readdirSync(join(cwd, 'folder')), read(cwd, 'folder/file')]).toEqual([['file'], 'a']);
      return [...new Set(results)];
    }

    test('in a folder that cannot be written', () => {
      expect(refusals('chmod 555 folder')).toEqual([
        '2 kmp: folder/file: left as it was: its folder cannot be written: permission denied\n',
      ]);
    });

    test.runIf(isRoot).each(['4321', ':4321'])('for a file of %s', (owner) => {
      expect(refusals(`chown ${owner} folder/file`)).toEqual([
        expect.stringMatching(/^2 kmp: folder\/file: left as it was: it belongs to another user/),
      ]);
    });
  });

  test('leaves the original when the new content cannot be written', () => {
    const text = 'a'.repeat(10_000);
    const cwd = directory({ file: text });
    expect(shell('ulimit -f 4; kmp replace --in-place a b file', { cwd })).toMatchObject({
      status: 2,
      stderr: 'kmp: file: left as it was: file too large\n',
    });
    expect([readdirSync(cwd), read(cwd, 'file')]).toEqual([['file'], text]);
  });

  test.each(['SIGKILL', 'SIGINT', 'SIGUSR2', 'SIGALRM'])(
    'leaves the original after %s',
    async (signal) => {
      const text = 'a needle in some hay\n'.repeat(1_000_000);
      const cwd = directory({ file: text });
      const watcher = watch(cwd);
      const { child, ended } = start(['replace', '--in-place', 'needle', 'pin', 'file'], { cwd });
      await once(watcher, 'change');
      child.kill(signal);
      watcher.close();
      expect(await ended).toMatchObject({ signal });
      expect(read(cwd, 'file') === text).toBe(true);
      if (signal !== 'SIGKILL') expect(readdirSync(cwd)).toEqual(['file']);
    },
  );
});

test('several maps make one pass', () => {
  const cwd = directory({ 'one.tsv': 'a\tb', 'two.json': '{"b": "\\"a\\""}' });
  const { stdout } = replace(['--map', 'one.tsv', '--map', 'two.json'], { cwd, input: 'ab' });
  expect(stdout).toBe('b"a"');
});
