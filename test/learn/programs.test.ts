// Builds and runs what `kmp code` prints. CI takes all 36 programs; elsewhere, to stay quick, each
// language gets one style.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { TABLE_STYLES } from '../../src/core/tables.js';
import { failureTable, findAll } from '../../src/index.js';
import { CODE_LANGUAGES, PROGRAMS, writeProgram } from '../../src/learn/programs/programs.js';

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
    build: ['javac', '-encoding', 'UTF-8', '-Xlint', '-Werror'],
    run: ['java', 'Main'],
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
  ...(IS_CI ? fc.sample(generated, 6) : []),
];

function execute([program, ...args], cwd, input = '') {
  return new Promise((resolve) => {
    const child = execFile(program, args, { cwd }, (error, stdout, stderr) =>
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
  const styles = IS_CI ? TABLE_STYLES : [TABLE_STYLES.at(-1 - order)];
  const split = (line) => (code === 'c' || code === 'cpp' ? Buffer.from(line) : [...line]);

  describe.skipIf(isSkipped).concurrent(`the ${code} program`, () => {
    test.each(styles)('agrees with the library in the %s style', async (style) => {
      const folder = join(root, `${code}-${style}`);
      const { file } = PROGRAMS[code];
      mkdirSync(folder);
      const language = (order + styles.indexOf(style)) % 2 ? 'zh' : 'en';
      writeFileSync(join(folder, file), writeProgram(code, style, language));
      if (build) expect(await execute([...build, file], folder)).toMatchObject({ status: 0 });

      const base = style.endsWith('1') ? 1 : 0;
      for (const [text, pattern, ending = '\n'] of CASES) {
        const table = failureTable(split(pattern), style);
        const starts = findAll(split(text), split(pattern), { overlap: true });
        const stdout = `${table.join(' ')}\n${starts.map((start) => start + base).join(' ')}\n`;
        const input = text + (ending || '\n') + pattern + ending;
        expect(await execute(run, folder, input), input).toMatchObject({ status: 0, stdout });
      }
      expect(await execute(run, folder, 'text\n')).toMatchObject({ status: 1, stdout: '' });
    });
  });
}

test('English programs are ASCII, and no program has a blank left unfilled', () => {
  for (const code of CODE_LANGUAGES) {
    for (const style of TABLE_STYLES) {
      expect(writeProgram(code, style, 'en')).toMatch(/^[\t\n -~]+$/);
      expect(writeProgram(code, style, 'zh')).not.toMatch(/undefined|\0| $/m);
    }
  }
});
