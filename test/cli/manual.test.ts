// The manual's examples, and the help.
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { directory, ENV, hasProgram, kmp, MAIN, run, shell } from './kmp.js';

const manual = readFileSync(new URL('../../docs/command.md', import.meta.url), 'utf8');

test('the examples print what the manual shows', () => {
  const blocks = Array.from(manual.matchAll(/```console\n(.*?)```/gs), ([, block]) => block);
  const lines = blocks.join('').split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout } = shell(`exec 2>&1\n${commands.join('')}`, { cwd: directory() });
  expect(commands.length).toBeGreaterThan(5);
  expect(stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join(''));
});

test.runIf(hasProgram('parallel'))(
  'under GNU parallel the results are those of one process',
  () => {
    const section = manual.slice(manual.indexOf('## Huge files and many machines'));
    const commands = /```sh\n(.*?)```/s.exec(section)[1].match(/^parallel .*/gm);
    const log = Array.from(
      { length: 5000 },
      (_, line) => `${line} ${line % 7 ? 'fine' : 'timed out'}\n`,
    ).join('');
    const cwd = directory({
      'bin/kmp': `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n`,
      'huge.log': log,
      'logs/a.log': log,
      'logs/b.log': 'timed out\n',
    });
    chmodSync(join(cwd, 'bin/kmp'), 0o755);
    // To parallel, a colon is this machine, without SSH. Two jobs cut the file in two on any machine.
    const env = { ...ENV, PATH: `${cwd}/bin:${ENV.PATH}`, HOME: cwd, HOSTS: ':', PARALLEL: '-j2' };
    const outputs = commands.map((line) => run('bash', ['-c', line], { cwd, env }).stdout);
    const found = log.match(/.*timed out\n/g);
    expect(outputs).toEqual([
      found.join(''),
      `${found.length}\n`,
      log.replaceAll('timed out', 'late'),
      `logs/a.log:${found.length}\nlogs/b.log:1\n`,
    ]);
  },
);

test.each(['search', 'replace', 'redact'])('kmp %s has help that fits a terminal', (name) => {
  const { status, stdout } = kmp([name, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: kmp ${name} .*\nExamples:\n.*kmp ${name} `, 's'));
  expect(stdout.split('\n').filter(({ length }) => length > 80)).toEqual([]);
  expect(kmp([name, '--version']).stdout).toMatch(/^kmp \d+\.\d+\.\d+\n$/);
  expect(kmp([]).stdout).toContain(`\n  ${name} `);
});

test('an unknown command is an error that lists the known ones', () => {
  expect(kmp(['serch'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^kmp: 'serch' is not one of search, .*\n$/),
  });
});
