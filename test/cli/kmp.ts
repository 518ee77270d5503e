// Runs the built command as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Nothing of the caller's settings, which could change the output or slow the start. */
export const ENV = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', TERM: 'xterm' };

/** `options` are those of `spawnSync`. `bytes` is standard output before decoding. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { env: ENV, maxBuffer: 2 ** 28, ...options });
  const { status, stdout, stderr } = result;
  return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout };
}

export function kmp(args, options = {}) {
  return run(process.execPath, [MAIN, ...args], options);
}

/** Runs a line of Bash in which `kmp` is the command. */
export function shell(line, options = {}) {
  return run(
    'bash',
    ['--norc', '-c', `kmp() { '${process.execPath}' '${MAIN}' "$@"; }\n${line}`],
    options,
  );
}

/** Starts the command with its input left open. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: ENV, ...options });
  onTestFinished(() => void child.kill());
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  }
  child.stdin.on('error', () => {});
  return {
    child,
    ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...seen })),
    /** Waits until standard output has come to this length, and gives it. */
    async output(length) {
      while (seen.stdout.length < length) await once(child.stdout, 'data');
      return seen.stdout;
    },
  };
}

/** A directory with these files in it, which is removed after the test. */
export function directory(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'kmp-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** CI must have every program, so that no test is skipped there. */
export function hasProgram(name) {
  if (process.platform === 'win32') return false;
  const isRequired = process.env.CI === 'true' && process.platform === 'linux';
  return isRequired || run('sh', ['-c', `command -v ${name}`]).status === 0;
}

export const hasGnuGrep =
  process.platform !== 'win32' && run('grep', ['--version']).stdout.includes('GNU grep) 3');
