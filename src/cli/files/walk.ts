// From operands to the files they stand for, by grep's rules.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { bytesOf, textOf } from '../arguments.js';
import type { Gitignore } from './gitignore.js';
import type { GlobRules } from './glob-rules.js';
import { SYSTEM_PATHS } from './paths.js';
import { identityOf, type Source, sourceOf } from './read.js';

export interface WalkOptions {
  /** With `read`, a directory is given like a file, and fails like one when it is opened. */
  directories: 'read' | 'skip' | 'recurse';
  /** Also sockets and named pipes. By default only operands are read: one might never end. */
  devices?: 'read' | 'skip';
  /** Links given as operands are always followed. This is about those inside directories. */
  followsLinks?: boolean;
  /** The name of standard input. */
  label?: string;
  globs?: GlobRules;
  skipsGit?: boolean;
  /** May throw, to keep the walk out of a directory where it would start. */
  checkDirectory?(name: Buffer): void;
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
  const { directories, devices, label, globs } = options;
  if (operands.length === 0) {
    if (directories !== 'recurse') yield sourceOf('-', label);
    else yield* walkTree('.', '', options);
  }
  for (const operand of operands) {
    const source = sourceOf(operand, label);
    if (source.isStandardInput) {
      yield source;
      continue;
    }
    const stats = attempt(source.name, options, () => statSync(source.name));
    if (!stats || globs?.excludesOperand(operand, stats.isDirectory())) continue;
    if (!stats.isDirectory()) {
      if (stats.isFile() || devices !== 'skip') yield source;
    } else if (directories === 'recurse') {
      yield* walkTree(operand, SYSTEM_PATHS.prefixOf(operand), options);
    } else if (directories === 'read') yield source;
  }
}

/** `prefix` goes before the name of each entry. */
function* walkTree(root: string, prefix: string, options: WalkOptions): Generator<Found> {
  const name = bytesOf(root);
  const start = attempt(name, options, () => {
    options.checkDirectory?.(name);
    return { gitignore: options.gitignoreOf?.(root) };
  });
  if (start) yield* walkDirectory(name, bytesOf(prefix), [], start.gitignore, options);
}

function* walkDirectory(
  directory: Buffer,
  prefix: Buffer,
  ancestors: string[],
  gitignore: Gitignore | undefined,
  options: WalkOptions,
): Generator<Found> {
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
    if (!kind || kind.isSymbolicLink()) continue;
    const isDirectory = kind.isDirectory();
    if (!isDirectory && !kind.isFile() && options.devices !== 'read') continue;
    const base = textOf(entry.name);
    if (options.skipsGit && base === '.git') continue;
    if (options.globs?.excludes(base, isDirectory) || gitignore?.excludes(base, isDirectory)) {
      continue;
    }
    if (!isDirectory) yield { name, isInDirectory: true };
    else {
      const inside = Buffer.concat([name, SLASH]);
      yield* walkDirectory(name, inside, ancestors, gitignore?.enter(base), options);
    }
  }
}

function descend(ancestors: string[], directory: Buffer): string[] {
  const identity = identityOf(statSync(directory, { bigint: true }));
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
