// Standard output and standard error. Writes block, so a slow reader slows the search down
// instead of filling memory.
import { writeSync } from 'node:fs';
import { readable } from './arguments.js';
import { describeError, errorCode } from './errors.js';
import { eraseProgress } from './progress.js';
import { escapeControls, isTerminal } from './terminal.js';

/** What a shell reports for a program ended by SIGPIPE, as grep is. Node ignores that signal. */
const CLOSED_PIPE_STATUS = 141;
const RETRY_MILLISECONDS = 2;

/** Repeats a read or a write while a descriptor that was handed over non-blocking is not ready. */
export function whenReady<Result>(transfer: () => Result): Result {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    done += whenReady(() => writeSync(descriptor, bytes, done));
  }
}

function write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void {
  eraseProgress();
  // A Windows console takes UTF-16, which only Node's own stream gives it.
  if (process.platform === 'win32' && isTerminal(stream)) process[stream].write(data);
  else writeAll(stream === 'stdout' ? 1 : 2, data);
}

/** Writes to standard output. If that fails there is no point in going on, so the process ends. */
export function print(data: string | Uint8Array): void {
  try {
    write('stdout', data);
  } catch (error) {
    if (errorCode(error) === 'EPIPE') process.exit(CLOSED_PIPE_STATUS);
    warn(`cannot write the output: ${describeError(error)}`);
    process.exit(2);
  }
}

/** Writes one line to standard error. */
export function warn(message: string): void {
  printError(`kmp: ${escapeControls(readable(message))}\n`);
}

/** Writes to standard error. */
export function printError(data: string | Uint8Array): void {
  try {
    write('stderr', data);
  } catch {
    // There is nowhere left to report this.
  }
}
