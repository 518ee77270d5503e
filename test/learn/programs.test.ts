// Builds and runs what `kmp code` prints. To stay quick, each language gets one program. In CI it
// gets every style and every task, and with ALL_PROGRAMS=1 every pair of the two.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { failureTable, findAll, repeatingUnit } from '../../src/index.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { CODE_LANGUAGES, PROGRAMS, writeProgram } from '../../src/learn/programs/programs.js';
import { stylesFor, TASKS } from '../../src/learn/programs/tasks.js';

const IS_CI = Boolean(process.env.CI);
const MODULES = fileURLToPath(new URL('../../node_modules/', import.meta.url));
const WARNINGS = ['-Wall', '-Wextra', '-pedantic', '-Werror'];
const TSC = [process.execPath, join(MODULES, 'typescript/bin/tsc')];

/** `probe` succeeds if the compiler is there. The source file's name is added to `build`. */
const TOOLS = {
  c: { probe: ['gcc', '--version'], build: ['gcc', '-std=c99', ...WARNINGS], run: ['./a.out'] },
  cpp: { probe: ['g++', '--version'], build: ['g++', '-std=c++11', ...WARNINGS], run: ['./a.out'] },
  java: {
    probe: ['javac', '-version'],
    build: [
      'javac',
      '-J-XX:TieredStopAtLevel=1',
      '-J-XX:+UseSerialGC',
      '-encoding',
      'UTF-8',
      '-Xlint',
      '-Werror',
    ],
    run: ['java', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', 'Main'],
  },
  python: { probe: ['python3', '--version'], run: ['python3', '-X', 'utf8', 'main.py'] },
  go: { probe: ['go', 'version'], build: ['go', 'build', '-o', 'a.out'], run: ['./a.out'] },
  typescript: {
    probe: [...TSC, '--version'],
    build: [
      ...TSC,
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--typeRoots',
      join(MODULES, '@types'),
    ],
    run: [process.execPath, 'main.js'],
  },
};

const unit = fc.constantFrom('a', 'a', 'b', ' ');
const generated = fc.tuple(
  fc.string({ unit, maxLength: 60, size: 'max' }),
  fc.string({ unit, minLength: 1, maxLength: 5 }),
);
const CASES = [
  [' a  a ', ' ', '\n'],
  [`${'aabaab a'.repeat(30)}中😀aabaab`, 'aabaab', '\r\n'],
  ['十四是十四是十', '十四是十', ''],
  ['', 'ab', '\n'],
  ...(IS_CI ? fc.sample(generated, 2) : []),
];
const REPEATS = [
  ['', ' a a a', '\r\n'],
  ['', '中😀中😀', ''],
  ['', 'abcab'],
  ['', 'a'],
];
/** The judge's limit, with a match at nearly every place: the most to compare, and to print. */
const MILLION = ['A'.repeat(1e6), 'A'.repeat(5e5)];

/** What a program should print, by the library. `split` cuts a line into its kind of character. */
function answer(task, style, text, pattern, split) {
  if (task === 'period') {
    const { unit, times } = repeatingUnit(pattern);
    return `${unit} ${times}\n`;
  }
  const base = task === 'p3375' ? 1 : CONVENTIONS[style].base;
  const starts = findAll(split(text), split(pattern), { overlap: true }).map((at) => at + base);
  const table = failureTable(split(pattern), task === 'all' ? style : 'prefix').join(' ');
  const lines = {
    all: [table, starts.join(' ')],
    first: [starts[0] ?? -1],
    concatenation: [starts.join(' ')],
    p3375: [...starts, table],
  };
  return `${lines[task].join('\n')}\n`;
}

/** The pairs of a task and a style to build. Each language, by its `order`, takes different ones. */
function programsFor(order) {
  const pairs = (task) => stylesFor(task).map((style) => [task, style]);
  const onePair = (task, turn) => pairs(task)[turn % pairs(task).length];
  if (process.env.ALL_PROGRAMS) return TASKS.flatMap(pairs);
  if (!IS_CI) return [onePair(TASKS[order % TASKS.length], 6 - order)];
  return [...pairs('all'), ...TASKS.slice(1).map((task, turn) => onePair(task, order + turn))];
}

function execute([program, ...args], cwd, input = '') {
  return new Promise((resolve) => {
    const child = execFile(program, args, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    // A compiler may be gone before it is written to.
    child.stdin.on('error', () => {}).end(input);
  });
}

const root = mkdtempSync(join(tmpdir(), 'kmp-code-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

for (const [order, code] of CODE_LANGUAGES.entries()) {
  const { probe, build, run } = TOOLS[code];
  const isSkipped = !IS_CI && spawnSync(probe[0], probe.slice(1)).status !== 0;
  if (isSkipped)
    process.stderr.write(`Skipping the ${code} programs: ${probe[0]} is not installed.\n`);
  const split = (line) => (code === 'c' || code === 'cpp' ? Buffer.from(line) : [...line]);

  describe.skipIf(isSkipped).concurrent(`the ${code} program`, () => {
    const programs = programsFor(order).map((pair, index) => [...pair, index]);
    test.each(programs)(
      'agrees with the library: %s in the %s style',
      async (task, style, index) => {
        const folder = join(root, `${code}-${task}-${style}`);
        const { file } = PROGRAMS[code];
        mkdirSync(folder);
        const language = (order + index) % 2 ? 'zh' : 'en';
        writeFileSync(join(folder, file), writeProgram(code, style, language, task));
        if (build) expect(await execute([...build, file], folder)).toMatchObject({ status: 0 });

        const inputOf = (text, pattern, ending = '\n') =>
          (task === 'period' ? '' : text + (ending || '\n')) + pattern + ending;
        for (const [text, pattern, ending] of task === 'period' ? REPEATS : CASES) {
          const input = inputOf(text, pattern, ending);
          const stdout = answer(task, style, text, pattern, split);
          expect(await execute(run, folder, input), input).toMatchObject({ status: 0, stdout });
        }
        const refusal = await execute(run, folder, inputOf('text', '', ''));
        expect(refusal).toMatchObject({ status: 1, stdout: '' });

        if (task === 'p3375' && IS_CI) {
          const { stdout } = await execute(run, folder, inputOf(...MILLION));
          // A difference between two texts this long is too slow to print.
          expect(stdout === answer(task, style, ...MILLION, Buffer.from)).toBe(true);
        }
      },
    );
  });
}

test('English programs are ASCII, and no program has a blank left unfilled', () => {
  for (const code of CODE_LANGUAGES) {
    for (const task of TASKS) {
      for (const style of stylesFor(task)) {
        expect(writeProgram(code, style, 'en', task)).toMatch(/^[\t\n -~]+$/);
        expect(writeProgram(code, style, 'zh', task)).not.toMatch(/undefined|\0| $/m);
      }
    }
  }
});
