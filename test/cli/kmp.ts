// Runs the built command as a user would.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** `options` are those of `spawnSync`. `bytes` is standard output before decoding. */
export function kmp(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout };
}
