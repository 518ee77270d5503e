// Changes a file all at once or not at all: the new content is written beside it, then renamed.
import { rmSync, type Stats } from 'node:fs';
import { type FileHandle, open, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describeError } from '../errors.js';
import type { Write } from '../files/rewrite.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export function checkReplaceable(stats: Stats): void {
  if (stats.nlink === 1) return;
  // Renaming would part the file from its other names, and writing into it would not be atomic.
  throw new Error(
    `has ${stats.nlink} hard links, which cannot be changed atomically; ` +
      'send the output to another file and copy that over it',
  );
}

/** `path` must have its symbolic links resolved, and `stats` be from before it was read. */
export async function replaceFile(
  path: Buffer,
  stats: Stats,
  fill: (write: Write) => Promise<unknown>,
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
      await fill((bytes) => file.writeFile(bytes));
      await copyAccess(file, stats);
      await file.sync();
    } finally {
      await file.close();
    }
    const now = await stat(path);
    if (now.ino !== stats.ino || now.size !== stats.size || now.mtimeMs !== stats.mtimeMs) {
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
async function copyAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  const own = await file.stat();
  if (own.uid !== uid || own.gid !== gid) {
    await file.chown(uid, gid).catch(() => {
      throw new Error('its owner and group cannot be kept');
    });
  }
  await file.chmod(mode & 0o7777);
}
