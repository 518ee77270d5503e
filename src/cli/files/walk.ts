// From operands to the files they stand for, by grep's rules.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { pathOf, textOf } from '../arguments.js';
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
  /** The names of entries to pass over, such as `.git`. */
  skipped?: string[];
  /** Fails an entry that an exclusion may have been meant for: see `GlobRules.nearMiss`. */
  refusesNearMisses?: boolean;
  /** May throw, to keep the walk out of a directory where it would start. */
  checkDirectory?(name: string): void;
  /** Gives the rules in force in a directory that is an operand. */
  gitignoreOf?: (directory: string) => Gitignore;
  onError(name: string, error: unknown): void;
}

/** An input that the walk has come to. */
export interface Found extends Source {
  isInDirectory?: boolean;
  /** It is no pipe or device, so it can be read twice. */
  isRegular?: boolean;
}

/** A directory on the way down. */
interface Directory {
  name: string;
  /** What goes before the names of its entries. */
  prefix: string;
  /** The names that lead to it from its operand. */
  fromOperand: string[];
  /** The identities of the directories above, if links are followed. */
  ancestors: string[];
  gitignore: Gitignore | undefined;
}

type Walk = WalkOptions & { operands: string[] };

/** Directories are read in the order of their names. With no operand it is `.` or standard input. */
export function* walk(operands: string[], given: WalkOptions): Generator<Found> {
  const options = { ...given, operands };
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
    const stats = statOf(operand, options);
    if (!stats || globs?.excludesOperand(operand, stats.isDirectory())) continue;
    if (!stats.isDirectory()) {
      if (stats.isFile() || devices !== 'skip') yield { name: operand, isRegular: stats.isFile() };
    } else if (directories === 'recurse') {
      yield* walkTree(operand, SYSTEM_PATHS.prefixOf(operand), options);
    } else if (directories === 'read') yield source;
  }
}

/** It keeps its own stack: a file would pass through one generator for each directory above it. */
function* walkTree(name: string, prefix: string, options: Walk): Generator<Found> {
  const root = attempt(name, options, () => {
    options.checkDirectory?.(name);
    return { name, prefix, fromOperand: [], ancestors: [], gitignore: options.gitignoreOf?.(name) };
  });
  const stack = root ? [enter(root, options)] : [];
  while (stack.length > 0) {
    const { directory, entries, isLeftOut } = stack[stack.length - 1];
    const entry = entries.pop();
    if (!entry) {
      stack.pop();
      continue;
    }
    const name = directory.prefix + entry.name;
    const isFollowed = options.followsLinks && entry.isSymbolicLink();
    const kind = isFollowed ? statOf(name, options) : entry;
    if (!kind) continue;
    const isRegular = kind.isFile();
    const isDirectory = !isRegular && kind.isDirectory();
    if (!isRegular && !isDirectory && (options.devices !== 'read' || kind.isSymbolicLink()))
      continue;
    if (isLeftOut(entry.name, isDirectory)) continue;
    if (isDirectory) stack.push(enter(childOf(directory, entry.name), options));
    else yield { name, isRegular, isInDirectory: true };
  }
}

function childOf(
  { prefix, fromOperand, ancestors, gitignore }: Directory,
  name: string,
): Directory {
  return {
    name: prefix + name,
    prefix: `${prefix}${name}/`,
    fromOperand: [...fromOperand, name],
    ancestors,
    gitignore: gitignore?.enter(name),
  };
}

/** Lists a directory, with its first entry last. */
function enter(directory: Directory, options: Walk) {
  const entries = attempt(directory.name, options, () => {
    if (options.followsLinks) directory.ancestors = descend(directory.ancestors, directory.name);
    return list(directory.name).reverse();
  });
  return { directory, entries: entries ?? [], isLeftOut: filterFor(directory, options) };
}

/** Gives a test of whether an entry of the directory is left out. */
function filterFor(directory: Directory, options: Walk) {
  const { globs, skipped, operands } = options;
  const steps = globs ? SYSTEM_PATHS.stepsTo(directory.name) : [];
  return (name: string, isDirectory: boolean): boolean => {
    if (skipped?.includes(name) || directory.gitignore?.excludes(name, isDirectory)) return true;
    if (!globs) return false;
    const path = [...steps, name];
    if (globs.excludes(path, isDirectory)) return true;
    if (!options.refusesNearMisses) return false;
    const glob = globs.nearMiss(path, [...directory.fromOperand, name], isDirectory, operands);
    if (!glob) return false;
    const tail = glob.replace(/^\.\//, '');
    options.onError(
      directory.prefix + name,
      `left alone, as '${glob}' may be meant for it; that glob starts in the working directory, ` +
        `so write '**/${tail}' to exclude this, or '/${tail}' not to`,
    );
    return true;
  };
}

/** A directory's entries, in the order of their names' bytes. */
function list(directory: string): Dirent[] {
  const path = pathOf(directory);
  const entries = readdirSync(path, { withFileTypes: true });
  // Strings are much quicker, but lose bytes that are not UTF-8 and put surrogate pairs too early.
  if (!entries.some(({ name }) => /[\ud800-\udfff\ufffd]/.test(name))) {
    return entries.sort((left, right) => (left.name < right.name ? -1 : 1));
  }
  return readdirSync(path, { withFileTypes: true, encoding: 'buffer' })
    .sort((left, right) => left.name.compare(right.name))
    .map((entry) => Object.assign(entry, { name: textOf(entry.name) }));
}

function descend(ancestors: string[], directory: string): string[] {
  const identity = identityOf(statSync(pathOf(directory), { bigint: true }));
  if (ancestors.includes(identity)) throw new Error('recursive directory loop');
  return [...ancestors, identity];
}

function statOf(name: string, options: Walk): Stats | undefined {
  return attempt(name, options, () => statSync(pathOf(name)));
}

function attempt<Result>(name: string, { onError }: WalkOptions, action: () => Result) {
  try {
    return action();
  } catch (error) {
    onError(name, error);
    return undefined;
  }
}
