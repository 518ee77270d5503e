// Changes a file all at once or not at all: the new content is written beside it, then renamed.
import { type BigIntStats, rmSync } from 'node:fs';
import { type FileHandle, open, rename, stat } from 'node:fs/promises';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeError } from '../errors.js';
import { type Output, outputTo } from '../files/rewrite.js';
import { writeAll } from '../output.js';
import { Writer } from '../writer.js';

/** All that end a process and that Node can safely catch, if the system has them. */
const SIGNALS = (
  [
    'SIGINT',
    'SIGTERM',
    'SIGHUP',
    'SIGQUIT',
    'SIGBREAK',
    'SIGABRT',
    'SIGTRAP',
    'SIGSYS',
    'SIGUSR2',
    'SIGALRM',
    'SIGVTALRM',
    'SIGPROF',
    'SIGXCPU',
    'SIGIO',
    'SIGPWR',
    'SIGSTKFLT',
  ] as const
).filter((signal) => signal in constants.signals);

export function checkReplaceable(stats: BigIntStats): void {
  if (stats.nlink === 1n) return;
  // Renaming would part the file from its other names, and writing into it would not be atomic.
  throw new Error(
    `has ${stats.nlink} hard links, which cannot be changed atomically; ` +
      'send the output to another file and copy that over it',
  );
}

/** `path` must have its symbolic links resolved, and `stats` be from before it was read. */
export async function replaceFile(
  path: Buffer,
  stats: BigIntStats,
  fill: (output: Output) => Promise<unknown>,
): Promise<void> {
  const name = `.kmp-${process.pid}-${Math.random().toString(36).slice(2)}`;
  // Latin-1 carries any bytes through the functions for paths.
  const draft = Buffer.from(join(dirname(path.toString('latin1')), name), 'latin1');
  function onSignal(signal: NodeJS.Signals): void {
    rmSync(draft, { force: true });
    // This listener is gone now, so the signal has its usual effect.
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      const writer = new Writer((bytes) => writeAll(file.fd, bytes));
      // A signal is handled only between turns of the event loop.
      await fill({ ...outputTo(writer), flush: () => setImmediate() });
      writer.flush();
      await copyAccess(file, stats);
      await file.sync();
    } finally {
      await file.close();
    }
    const now = await stat(path, { bigint: true });
    if (now.ino !== stats.ino || now.size !== stats.size || now.mtimeNs !== stats.mtimeNs) {
      throw new Error('another program changed it meanwhile');
    }
    await rename(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Error(`left as it was: ${describeError(error)}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** The owner comes first, because changing it clears the set-user-ID bit. */
async function copyAccess(file: FileHandle, { uid, gid, mode }: BigIntStats): Promise<void> {
  const own = await file.stat({ bigint: true });
  if (own.uid !== uid || own.gid !== gid) {
    await file.chown(Number(uid), Number(gid)).catch(() => {
      throw new Error('its owner and group cannot be kept');
    });
  }
  await file.chmod(Number(mode) & 0o7777);
}
