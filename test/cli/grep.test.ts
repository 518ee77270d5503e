// The same command line must give the same bytes and status as GNU grep -F.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { directory, ENV, hasGnuGrep, kmp, run } from './kmp.js';

function compare(args, options, arrange = (output) => output) {
  const ours = kmp(['search', ...args], options);
  const theirs = run('grep', ['-F', ...args], options);
  const outcome = ({ status, bytes, stderr }) => {
    return { status, output: arrange(bytes.toString('latin1')), complains: stderr !== '' };
  };
  expect(outcome(ours), args.join(' ')).toEqual(outcome(theirs));
}

const FILES = {
  poem: 'The cat sat\non the mat.\n\nconcatenate\ncat\n-x marks it\nCAT, Ünï, ünï\n猫 cat_ cat\nend',
  other: 'a dog\nand a cat\n',
  none: 'nothing\n',
  empty: '',
  list: 'cat\nmat\n',
  marked: '\ufeffcat\r\ndog\r\ncat\r\n',
  records: 'a\ncat\0k\0k\r\0x\0y\0\0cat',
  short: 'k\0k\0\n\0',
  binary: 'k\n\0\nk\n',
};

describe.skipIf(!hasGnuGrep)('as GNU grep', () => {
  test.each([
    'cat poem -nb',
    '-Fc cat poem none empty',
    '-e -x -e mat poem',
    '-- -x poem',
    '-f list -o poem other',
    '-f empty poem',
    '-vf empty poem',
    '-f - poem',
    '-H cat - other',
    '-iw ÜNÏ poem',
    '-Hh cat poem other',
    '-hH cat poem',
    '-lL cat poem none',
    '-Ll cat poem none',
    '-lcZ cat poem none other',
    '-cZ cat poem none',
    '-m0 cat poem',
    '-m0 -L cat poem',
    '-m -1 cat poem',
    '-m1 -A4 -n cat poem',
    '-A0 -C3 cat poem other',
    '-q cat missing poem',
    'cat missing poem',
    '-s cat missing poem',
    'cat . poem',
    '-s cat . poem',
    '-nb cat marked',
    '-ob cat marked',
    '-c k binary',
    'k binary',
    '-a k binary',
    '-I k binary',
    '-IL k binary',
    '-Ic k binary',
    '--binary-files=text k binary',
    '--color=always -nbH -C1 cat poem other',
    '--colour=always -l cat poem',
    '--color cat poem',
    '--line-number --ignore-case --word-regexp --max-count=2 --regexp=cat --context 1 poem',
    '--count --invert-match --line-regexp --with-filename --null --file list poem',
    '--only-matching --byte-offset --no-filename --no-messages --text cat poem missing',
    '--files-with-matches --fixed-strings --line-buffered cat poem',
    '--files-without-match --silent cat none',
    '-1 cat poem',
    '-1n02 -y CAT poem',
    '-12 -A0 cat poem',
    '-iU --no-ignore-case --fixed-regexp --color=none cat poem',
    '--line-num --inv --max=2 cat poem',
    '--label=in -H cat - other',
    '-0 --group-separator=== --color=yes cat poem other',
    '-0 --group-separator= cat poem',
    '-0 --no-group-separator cat poem',
    '-TnbH cat poem -',
    '-d skip cat . poem',
    '-r -d read cat . poem',
    '-D skip -c cat /dev/null poem',
    '-D read -c cat /dev/null poem',
    '-z cat records poem',
    '-zxn k records',
    '-zvb -A1 cat records',
    '-zoI cat records',
    '-zc k short',
    '-z --color=always cat records',
    '-o \ufeffcat marked',
    '-Ax cat poem',
    '',
  ])('%s', (line) => {
    compare(line.split(' ').filter(Boolean), { cwd: directory(FILES), input: 'cat\n' });
  });

  test.each([
    ['sl=1:cx=2:mt=4:ne', '-nH'],
    ['sl=1:cx=2:mc=5:rv:se=', '-nv'],
    ['sl=1:ms=:xx=3:bn=7', '-b'],
    ['ms=4:fn=red:ln=5', '-oHn'],
  ])('GREP_COLORS=%s %s', (GREP_COLORS, flags) => {
    const options = { cwd: directory(FILES), env: { ...ENV, GREP_COLORS } };
    compare([flags, '-1', '--color=always', 'cat', 'poem'], options);
  });

  test.each([[''], ['-c'], ['-x'], ['-w'], ['-o'], ['-vx']])('the empty pattern %s', (flag) => {
    compare(['-n', flag, '-e', 'cat', '-e'].filter(Boolean).concat('', 'poem'), {
      cwd: directory(FILES),
    });
  });

  test.each([
    '-r',
    '-r .',
    '-r src/',
    '-r top.c',
    '-d recurse',
    '-r --exclude-from=.hidden/globs',
    '-r --exclude-dir=src src/',
    '-r --exclude-dir=src/ ./src',
    '-rh src top.c',
    '-R',
    '-r linked',
    '-r --include=*.c',
    '-r --include=*.c --exclude=a*',
    '-r --exclude=a* --include=*.c',
    '-r --include=[!a]*.? --include=(1)+{x,y}.txt',
    '-r --exclude-dir=deep/ --exclude-dir=.*',
    '-r --exclude-dir=src src top.c',
    '--exclude=deep/*.c src/deep/b.c top.c',
    '--include=s*.c src/deep/b.c top.c',
  ])('in a tree: %s', (line) => {
    const names = ['top.c', '.hidden/.c', 'src/a.c', 'src/a.h', 'src/deep/b.c', '(1)+{x,y}.txt'];
    const cwd = directory(Object.fromEntries(names.map((name) => [name, 'cat\n'])));
    writeFileSync(join(cwd, '.hidden/globs'), '*.h \n\nb.?');
    symlinkSync('src', join(cwd, 'linked'));
    compare(['cat', ...line.split(' ')], { cwd }, (output) => output.split('\n').sort());
  });

  const piece = fc.constantFrom('a', 'b', 'A', 'ab', ' ', '_', '-', 'é', 'É', 'я', 'Я', '猫', '😀');
  const words = (maxLength, minLength = 0) => fc.string({ unit: piece, minLength, maxLength });
  const flags = fc.subarray(
    [
      ...['-i', '-w', '-x', '-v', '-c', '-l', '-o', '-n', '-b', '-h', '-Z', '--color=always'],
      ...['-m2', '-A1', '-B2', '-C0'],
    ],
    { maxLength: 6 },
  );

  test('on random files, patterns and flags', () => {
    const cwd = directory();
    const patterns = fc.array(words(2, 1), { minLength: 1, maxLength: 3 });
    const lines = fc.array(words(5), { maxLength: 20, size: 'max' });
    fc.assert(
      fc.property(flags, patterns, lines, (options, list, text) => {
        compare([...options, `-e${list.join('\n')}`], { cwd, input: text.join('\n') });
      }),
      { numRuns: Number(process.env.RUNS ?? (process.env.CI ? 40 : 15)) },
    );
  });

  const manyLines = fc.sample(words(12), 20_000);
  const stretches = Array.from({ length: 5 }, (_, turn) => manyLines.slice(turn).join('\n'));
  const large = Buffer.from(stretches.join(`\n${'long '.repeat(110_000)}Яab\n`));

  test.each(['-nb -C2', '-vn -B1', '-oib', '-cw', '-xn -A3 -m900', '-n -B30000', '-nHZ', '-v'])(
    'across the edges of chunks: %s',
    (line) => {
      const cwd = directory({ large });
      compare([...line.split(' '), '-e', 'Яab', '-e', 'é', 'large'], { cwd });
    },
  );
});
