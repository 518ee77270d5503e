// Who may use a file. --in-place makes a new one, which must allow just what the old one did.
import {
  accessSync,
  type BigIntStats,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { bytesOf, pathOf } from '../arguments.js';
import { describeError } from '../errors.js';

const SET_GROUP_ID = 0o2000;
const XARGS_CHILD_KILLED = 125;
const FOREIGN_OWNER =
  'it belongs to another user or group, and a new file could not be given to them';

/** Throws if no new file can take this one's place. A dry run also foresees where `copyAccess` would. */
export function checkReplaceable(path: string, stats: BigIntStats, isDryRun: boolean): void {
  // Renaming would part the file from its other names, and writing into it would not be atomic.
  if (stats.nlink > 1n) {
    throw new Error(
      `has ${stats.nlink} hard links, which cannot be changed atomically; ` +
        'send the output to another file and copy that over it',
    );
  }
  try {
    accessSync(pathOf(dirname(path)), constants.W_OK);
  } catch (error) {
    throw new Error(`left as it was: its folder cannot be written: ${describeError(error)}`);
  }
  const user = process.geteuid?.();
  if (!isDryRun || !user) return;
  const groups = process.getgroups?.() ?? [];
  const folder = statSync(pathOf(dirname(path)));
  if (process.platform !== 'linux' || folder.mode & SET_GROUP_ID) groups.push(folder.gid);
  if (Number(stats.uid) === user && groups.includes(Number(stats.gid))) return;
  throw new Error(`left as it was: ${FOREIGN_OWNER}`);
}

/**
 * The owner comes first, so that the rights never go to the wrong group, and because changing it
 * clears the set-user-ID bit.
 */
export async function copyAccess(
  from: { path: string; stats: BigIntStats },
  to: { path: string; descriptor: number },
  mayHaveList: boolean,
): Promise<void> {
  const { uid, gid, mode } = from.stats;
  const { descriptor } = to;
  const own = fstatSync(descriptor, { bigint: true });
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, Number(uid), Number(gid));
  } catch {
    throw new Error(FOREIGN_OWNER);
  }
  if (mayHaveList) await copyAccessList(from.path, to.path);
  fchmodSync(descriptor, Number(mode) & 0o7777);
}

/**
 * Whether one of these files has an access control list. Its mode then shows the most that the list
 * grants anyone as the group's rights, so the mode alone would grant too much. Node cannot read
 * such lists, but `ls` marks them with a plus.
 */
export async function mayHaveAccessLists(paths: string[]): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  const { stdout, signal, status } = await runOn(['ls', '-ldn'], paths);
  // Ctrl-C ends these programs too, and then nothing is known.
  return !!signal || status === XARGS_CHILD_KILLED || /^\S{10}\+/m.test(String(stdout));
}

/** Also takes from the new file a list that only its folder gave it. */
async function copyAccessList(from: string, to: string): Promise<void> {
  const { size } = statSync(pathOf(to));
  const { status } = await runOn(['cp', '--attributes-only', '--preserve=mode'], [from, to]);
  if (status === 0 && statSync(pathOf(to)).size === size) return;
  throw new Error("its access control list cannot be kept, which takes GNU's cp");
}

/** The names go through `xargs`, as Node can pass no argument that is not UTF-8. */
async function runOn(command: string[], paths: string[]) {
  // Loading it takes as long as searching some hundred files.
  const { spawnSync } = await import('node:child_process');
  const input = bytesOf(paths.join('\0'));
  return spawnSync('xargs', ['-0', ...command, '--'], { input, env: { PATH: process.env.PATH } });
}
