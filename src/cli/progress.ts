// One line on standard error that says how far long work has come. Only a terminal gets it.
import { escapeControls, isTerminal } from './terminal.js';

/** Work that is done within this time shows nothing. */
const DELAY_MILLISECONDS = 1000;
const INTERVAL_MILLISECONDS = 100;
const ERASE_LINE = '\r\x1b[K';

let due = isTerminal('stderr') && process.env.TERM !== 'dumb' ? DELAY_MILLISECONDS : Infinity;
let isShown = false;
let totalBytes = 0;

/** Notes that `length` more bytes of a file have been read, which makes `fraction` of it. */
export function advanceProgress(name: string, length: number, fraction: number): void {
  if (due === Infinity) return;
  totalBytes += length;
  const now = process.uptime() * 1000;
  if (now < due) return;
  due = now + INTERVAL_MILLISECONDS;
  isShown = true;
  const mebibytes = Math.round(totalBytes / 2 ** 20).toLocaleString('en-US');
  const line = `kmp: ${mebibytes} MiB read, ${Math.floor(Math.min(fraction, 1) * 100)}% of ${name}`;
  // Wrapping is turned off meanwhile: a line that wrapped could not be erased.
  process.stderr.write(`${ERASE_LINE}\x1b[?7l${escapeControls(line)}\x1b[?7h`);
}

/** Makes way for other output. */
export function eraseProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}
