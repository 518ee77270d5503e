// From operands to the files they stand for, by grep's rules.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { bytesOf } from '../arguments.js';
import type { Gitignore } from './gitignore.js';
import type { Globs } from './globs.js';
import { type Source, sourceOf } from './read.js';

export interface WalkOptions {
  isRecursive: boolean;
  /** Links given as operands are always followed. This is about those inside directories. */
  followsLinks: boolean;
  globs?: Globs;
  /** Gives the rules in force in a directory that is an operand. */
  gitignoreOf?: (directory: string) => Gitignore;
  onError(name: Buffer, error: unknown): void;
}

export interface Found extends Source {
  isInDirectory?: true;
}

const SLASH = Buffer.from('/');

/** Directories are read in the order of their names. With no operand it is `.` or standard input. */
export function* walk(operands: string[], options: WalkOptions): Generator<Found> {
  const { isRecursive, globs, gitignoreOf } = options;
  if (operands.length === 0) {
    if (!isRecursive) yield sourceOf('-');
    else yield* walkDirectory(Buffer.alloc(0), [], gitignoreOf?.('.'), options);
  }
  for (const operand of operands) {
    const source = sourceOf(operand);
    if (source.isStandardInput) {
      yield source;
      continue;
    }
    const stats = attempt(source.name, options, () => statSync(source.name));
    if (!stats || globs?.excludesOperand(operand, stats.isDirectory())) continue;
    if (isRecursive && stats.isDirectory()) {
      const prefix = bytesOf(operand.replace(/\/*$/, '/'));
      const gitignore = attempt(source.name, options, () => gitignoreOf?.(operand));
      yield* walkDirectory(prefix, [], gitignore, options);
    } else yield source;
  }
}

/** `prefix` is the directory's name and a slash, or empty for the working directory. */
function* walkDirectory(
  prefix: Buffer,
  ancestors: string[],
  gitignore: Gitignore | undefined,
  options: WalkOptions,
): Generator<Found> {
  const directory = prefix.length > 1 ? prefix.subarray(0, -1) : Buffer.from(`${prefix}` || '.');
  const entries = attempt(directory, options, () => {
    if (options.followsLinks) ancestors = descend(ancestors, directory);
    return readdirSync(directory, { withFileTypes: true, encoding: 'buffer' });
  });
  for (const entry of entries?.sort((left, right) => left.name.compare(right.name)) ?? []) {
    const name = Buffer.concat([prefix, entry.name]);
    let kind: Dirent<Buffer> | Stats | undefined = entry;
    if (entry.isSymbolicLink() && options.followsLinks) {
      kind = attempt(name, options, () => statSync(name));
    }
    const isDirectory = kind?.isDirectory() ?? false;
    // Devices, sockets and named pipes are left out: reading one might never end.
    if (!isDirectory && !kind?.isFile()) continue;
    const base = entry.name.toString();
    if (options.globs?.excludes(base, isDirectory) || gitignore?.excludes(base, isDirectory))
      continue;
    if (!isDirectory) yield { name, isInDirectory: true };
    else {
      yield* walkDirectory(
        Buffer.concat([name, SLASH]),
        ancestors,
        gitignore?.enter(base),
        options,
      );
    }
  }
}

function descend(ancestors: string[], directory: Buffer): string[] {
  const { dev, ino } = statSync(directory, { bigint: true });
  const identity = `${dev}:${ino}`;
  if (ancestors.includes(identity)) throw new Error('recursive directory loop');
  return [...ancestors, identity];
}

function attempt<Result>(name: Buffer, { onError }: WalkOptions, action: () => Result) {
  try {
    return action();
  } catch (error) {
    onError(name, error);
    return undefined;
  }
}
