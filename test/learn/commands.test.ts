import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { trace } from '../../src/learn/index.js';
import { writeProgram } from '../../src/learn/programs/programs.js';
import { ENV, kmp, MAIN } from '../cli/kmp.js';
import textbook from '../fixtures/textbook.json';

const run = (...args) => kmp(args);
const json = (...args) => JSON.parse(run(...args, '--json').stdout);
const rowOf = (output, name) => output.split('\n').find((line) => line.startsWith(name));
/** The screen column at which each cell of a row ends. */
const columnsOf = (line) =>
  [...line.matchAll(/\S+/g)].map((cell) => stringWidth(line.slice(0, cell.index) + cell[0]));

const transcripts = ['docs/learn.md', 'docs/learn.zh-CN.md', 'test/fixtures/transcripts.txt']
  .map((path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'))
  .join('');
const sessions = [...transcripts.matchAll(/^```console\n\$ kmp (.*)\n([^`]*)```/gm)];

test.each(sessions.map(([, command, output]) => [command, output]))(
  '`kmp %s` prints what its transcript shows',
  (command, output) => {
    expect(run(...command.split(' '))).toMatchObject({ status: 0, stdout: output, stderr: '' });
  },
);

test.each(['table', 'trace', 'period', 'code'])(
  'the examples in `kmp %s --help` run',
  (command) => {
    const examples = run(command, '--help').stdout.match(/(?<=^ {2}kmp ).*/gm);
    expect(examples.length).toBeGreaterThan(1);
    for (const example of examples) expect(run(...example.split(' ')).status).toBe(0);
  },
);

test.each(['table', 'trace', 'period', 'code', 'web'])('kmp %s has help in Chinese', (command) => {
  const { stdout } = run(command, '--help', '--lang', 'zh-CN');
  expect(stdout).toMatch(/^用法：kmp /);
  expect(stdout).not.toMatch(/\b(the|of|show|print|undefined)\b| $/m);
  expect(stdout.split('\n').filter((line) => stringWidth(line) > 80)).toEqual([]);
});

test('kmp code prints the program for a language, a task, a style and a locale', () => {
  expect(run('code', 'C++').stdout).toBe(writeProgram('cpp', 'next', 'en'));
  expect(run('code', 'c', '--task=p3375').stdout).toBe(writeProgram('c', 'prefix1', 'en', 'p3375'));
  expect(run('code', 'go', '--style=prefix', '--lang=zh_CN.UTF-8').stdout).toBe(
    writeProgram('go', 'prefix', 'zh'),
  );
});

describe('kmp table', () => {
  test('--json gives the slides, and the automaton', () => {
    expect(json('table', '--style', 'nextval', 'aabaab').slides).toEqual({
      nextval: [1, 2, 1, 4, 5, 4],
    });
    expect(json('table', '--automaton', 'a')).toEqual({
      pattern: 'a',
      alphabet: ['a'],
      next: [[1], [1]],
    });
  });

  test('--json gives every style, by code point', () => {
    expect(json('table', '😀中😀').tables).toEqual({
      prefix: [0, 0, 1],
      'prefix-minus-one': [-1, -1, 0],
      prefix1: [0, 0, 1],
      next: [-1, 0, 0],
      next1: [0, 1, 1],
      nextval: [-1, 0, -1],
      nextval1: [0, 1, 0],
    });
  });

  test('--json --explain gives the working', () => {
    const { tables, explanation } = json('table', '--style', 'next1', '--explain', 'abac');
    expect(tables).toEqual({ next1: [0, 1, 1, 2] });
    expect(explanation[3]).toEqual({
      index: 3,
      part: 'aba',
      prefixes: ['a', 'ab'],
      suffixes: ['a', 'ba'],
      border: 1,
      reasons: ['The longest border of “aba” is “a”, of length 1, so next[4] = 1 + 1 = 2.'],
    });
  });

  test('--explain lists the prefixes and suffixes, and brackets the border', () => {
    expect(run('table', '--style', 'next1', '--explain', 'abac').stdout).toContain(
      'next[4]  aba\n  Prefixes  [a]  ab\n  Suffixes  [a]  ba\n  The longest border of “aba” is “a”',
    );
  });

  test('--explain leads from nextval by hand to the program, which makes one sweep', () => {
    const { stdout } = run('table', '--style', 'nextval1', '--explain', 'aab');
    expect(stdout).toMatch(/in one sweep.*'kmp\scode\sc\s--style\snextval1'/s);
    const program = run('code', 'c', '--style', 'nextval1').stdout;
    // nextval passes over borders that must fail, so it need not try the next shorter one.
    expect(program).not.toMatch(/\bnext\[|next shorter/);
  });

  test('lines up wide characters', () => {
    const { stdout } = run('table', '--lang', 'zh', '--style', 'next', 'a中😀a中');
    expect(columnsOf(rowOf(stdout, '模式串')).slice(1)).toEqual(
      columnsOf(rowOf(stdout, 'next')).slice(1, 6),
    );
  });

  test('breaks a long table into blocks, and loses no entry', () => {
    const lines = run('table', '--style', 'prefix', 'a'.repeat(120)).stdout.split('\n');
    const rows = lines.filter((line) => line.startsWith('prefix'));
    expect(rows.join(' ').match(/\d+/g).map(Number)).toEqual([...Array(120).keys()]);
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
  });
});

describe('kmp trace', () => {
  test.each(textbook.comparisons)('--json for $pattern', ({ text, pattern, ...counts }) => {
    expect(json('trace', '--style', 'nextval', text, pattern)).toEqual({
      text,
      pattern,
      algorithm: 'kmp-nextval',
      ...trace(text, pattern, { algorithm: 'kmp-nextval' }),
      comparisons: counts['kmp-nextval'],
      bruteForceComparisons: counts['brute-force'],
    });
  });

  test('compares under one rule and says which, while the JSON keeps its counts', () => {
    const search = ['trace', 'bacbababaabcbab', 'abababca'];
    expect(run(...search).stdout).toMatch(/KMP +11 +20\nBrute force +14 +27\n\nBoth read on/);
    expect(run(...search, '--stop-early').stdout).toMatch(
      /KMP .* 12\nBrute force .* 17\n\nBoth stop/,
    );
    expect(json(...search)).toMatchObject({ comparisons: 20, bruteForceComparisons: 17 });
    expect(json(...search, '--no-stop-early').bruteForceComparisons).toBe(27);
  });

  test('sets brute force beside an algorithm that cannot read on under its rule', () => {
    const { stdout } = run(
      'trace',
      '--algorithm',
      'sunday',
      '--no-stop-early',
      'bacbababaabcbab',
      'abababca',
    );
    expect(stdout).toMatch(/Brute force +8 +17\n\nBoth stop once the pattern no longer fits.\n$/);
  });

  test.each([
    ['z', /^C +a +b +⊥ +b +a +b\nz +6 +0 +0 +0 +2\n/m],
    ['concatenation', /^C +a +b +⊥ +b +a +b\nprefix +0 +0 +0 +0 +1 +2\n/m],
    ['rabin-karp', /after 2 hashes and 2 comparisons/],
    ['concatenation', /a mismatch\.\n.* has length 0, so prefix\[3\] = 0/],
    ['rabin-karp', /base 256, modulo 101/],
    ['boyer-moore', /strong good-suffix rule/],
    ['sunday', /Quick Search/],
    ['automaton', /^State +0 +1 +2\n\n/m],
  ])('shows the work of %s', (algorithm, work) => {
    expect(run('trace', '--algorithm', algorithm, 'bab', 'ab').stdout).toMatch(work);
  });

  test('draws the pattern under its match, however wide and long the text', () => {
    const { stdout } = run('trace', `${'x😀'.repeat(60)}a中😀x`, 'a中😀');
    const lines = stdout.split('\n');
    const at = lines.findLastIndex((line) => line.startsWith('Pass '));
    const [ruler, text, pattern, marks] = lines.slice(at - 2, at + 2);
    const columns = columnsOf(pattern).slice(2);
    const over = (line) => columns.map((end) => line.match(/\S+/g)[columnsOf(line).indexOf(end)]);
    expect([ruler, text, marks].map(over)).toEqual([
      ['120', '121', '122'],
      ['a', '中', '😀'],
      ['✓', '✓', '✓'],
    ]);
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(100);
  });

  const hasScript = /util-linux/.test(spawnSync('script', ['--version']).stdout);
  test.skipIf(!hasScript)('asks on a terminal for what is missing', async () => {
    const command = `"${process.execPath}" "${MAIN}" trace`;
    const terminal = spawn('script', ['-qec', command, '/dev/null'], { env: ENV });
    const answers = { 'Text: ': 'xxab\n', 'Pattern: ': 'ab\n' };
    let screen = '';
    terminal.stdout.on('data', (chunk) => {
      screen += chunk;
      for (const prompt of Object.keys(answers).filter((each) => screen.includes(each))) {
        terminal.stdin.write(answers[prompt]);
        delete answers[prompt];
      }
    });
    expect(await once(terminal, 'close')).toEqual([0, null]);
    expect(screen).toContain('Found at position 2, after 4 comparisons.');
  });
});

test('kmp period --json gives the borders and the period', () => {
  expect(json('period', 'abcabcab')).toEqual({
    text: 'abcabcab',
    length: 8,
    borders: [5, 2],
    period: 3,
    unit: 'abcabcab',
    times: 1,
  });
});

test.each(textbook.repeats)('kmp period --json $text', ({ text, unit, times }) => {
  expect(json('period', text)).toMatchObject({ text, length: text.length, unit, times });
});

test('the locale chooses the language, and --lang outranks it', () => {
  const inChina = { env: { PATH: process.env.PATH, LANG: 'zh_CN.UTF-8' } };
  expect(kmp(['period', 'abab'], inChina).stdout).toContain('最小周期');
  expect(kmp(['period', 'abab', '--lang', 'en'], inChina).stdout).toContain('Shortest period');
  expect(kmp(['period', 'abab'], { env: { ...inChina.env, LC_ALL: 'C' } }).stdout).toContain(
    'Length',
  );
});

test('colour is asked for, and changes nothing else', () => {
  const colored = run('trace', '--color=always', 'abaab', 'aab').stdout;
  expect(colored).toContain('\x1b[32m✓');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it removes the colours
  expect(colored.replace(/\x1b\[[\d;]*m/g, '')).toBe(run('trace', 'abaab', 'aab').stdout);
});

test('control characters never reach the terminal', () => {
  const hostile = '\x1b[2J\x9b\u202e\x1b';
  for (const args of [['table', '--explain'], ['trace', hostile], ['period']]) {
    for (const format of [[], ['--json']]) {
      const { stdout, status } = run(...args, ...format, hostile);
      expect(status).toBe(0);
      expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{C}/u);
    }
  }
  expect(json('period', hostile).text).toBe(hostile);
});

test.each([
  [['table'], 'the pattern is missing'],
  [['table', ''], 'the pattern is empty'],
  [['table', 'a', 'b'], "unexpected argument 'b'"],
  [['table', '--style', 'lps', 'a'], 'use one of prefix'],
  [['table', '--explain', 'a'.repeat(101)], 'the limit is 100 characters'],
  [['trace', 'text'], 'the pattern is missing'],
  [['trace', 'a'.repeat(2001), 'a'], 'the limit is 2000 characters'],
  [['period'], 'the text is missing'],
  [['web', '--port', '65536'], 'use 65535 or less'],
  [['web', '--port', '0', '--export', 'a'], '--export cannot be used with --port'],
  [['code', 'cobol'], 'use one of c, cpp'],
  [
    ['code', 'c', '--task=period', '--style=nextval'],
    'use one of prefix, prefix-minus-one, prefix1, next, next1 ',
  ],
  [['table', '--lang', 'fr', 'a'], 'use one of en, zh'],
  [['table', '--lang', 'zh'], '缺少模式串（参见 kmp table --help）'],
  [['trace', '--style', 'lps', '--lang', 'zh'], '--style 不能是“lps”'],
  [['web', '--export', '.', '--lang', 'zh'], '无法写入 .：这是一个目录'],
])('refuses bad input in one line: %#', (args, message) => {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^kmp: .*\n$/);
  expect(stderr).toContain(message);
});
