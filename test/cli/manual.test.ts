// The manual's examples, and the help.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { directory, kmp, shell } from './kmp.js';

const manual = readFileSync(new URL('../../docs/command.md', import.meta.url), 'utf8');

test('the examples print what the manual shows', () => {
  const blocks = Array.from(manual.matchAll(/```console\n(.*?)```/gs), ([, block]) => block);
  const lines = blocks.join('').split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout } = shell(`exec 2>&1\n${commands.join('')}`, { cwd: directory() });
  expect(commands.length).toBeGreaterThan(10);
  expect(stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join(''));
});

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
