// A large file is searched in segments, by several threads. A pipe never is, so it is the oracle.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { directory, ENV, kmp } from './kmp.js';

const MEBIBYTE = 2 ** 20;

/** Lines of 64 bytes, so that with no mark before them segments meet exactly at line ends. */
function lines(mebibytes) {
  const line = (index) => `${index % 97 ? 'стог сена' : 'одна Игла'} ${index}`.padEnd(55, '.');
  const page = Array.from({ length: 1024 }, (_, index) => `${line(index)}\n`).join('');
  return Buffer.alloc(mebibytes * MEBIBYTE, page);
}

const [HEAD, TAIL] = [lines(8), lines(24)];

/** Makes every search look slow, however quick the machine is. */
const RACING_CLOCK = 'let seconds = 0; process.uptime = () => seconds++;';
const SLOW_ENV = { ...ENV, NODE_OPTIONS: '--require ./clock.cjs' };

function outcome({ status, bytes, stderr }) {
  const digest = createHash('sha1').update(bytes).digest('hex');
  return { status, length: bytes.length, digest, stderr: stderr.replace(/^kmp: .*?: /, '') };
}

test.each(
  [
    ['-nb Игла', '', ''],
    ['-nbo Игла', '\ufeff', ''],
    ['-cv Игла', '-', ''],
    ['-n -m2000 Игла', '', ''],
    ['-n Игла', '', `${'long '.repeat(200_000)}Игла\n`],
    ['-n Игла', '', 'Игла\n'.repeat(50_000)],
    ['-c Игла', '', Buffer.of(0xff)],
    ['-Ic Игла', '', '\0'],
  ].map(([line, start, middle], index) => [index, line, start, middle]),
)('%i: %s', (_, line, start, middle) => {
  const parts = [start, HEAD, middle, TAIL, 'Игла'];
  const input = Buffer.concat(
    parts.map((part) => (Buffer.isBuffer(part) ? part : Buffer.from(part))),
  );
  const args = ['search', ...line.split(' ')];
  const inSegments = kmp([...args, 'large'], {
    cwd: directory({ large: input, 'clock.cjs': RACING_CLOCK }),
    env: SLOW_ENV,
  });
  expect(outcome(inSegments)).toEqual(outcome(kmp(args, { input })));
});

test.runIf(availableParallelism() > 1)('a slow search is shared, and printed in order', () => {
  const text = lines(192);
  const { stdout, stderr } = kmp(['search', '-inbo', 'иГЛА 97.', 'large'], {
    cwd: directory({ large: text, 'clock.cjs': RACING_CLOCK }),
    env: { ...SLOW_ENV, NODE_DEBUG: 'worker' },
  });
  const expected = Array.from({ length: text.length / 65_536 }, (_, page) => page * 1024 + 97);
  expect(stderr).toContain('worker.js');
  expect(stdout).toBe(expected.map((line) => `${line + 1}:${line * 64 + 9}:Игла 97.\n`).join(''));
});
