// --include, --exclude and --exclude-dir. A glob is compared with an entry's name, as in grep. One
// with a slash or braces, which grep cannot use in a tree, is also read as ripgrep reads it.
import { compileGlob, compilePathGlob, expandBraces } from './glob.js';
import { SYSTEM_PATHS } from './paths.js';

export interface GlobRule {
  kind: 'include' | 'exclude' | 'exclude-dir';
  glob: string;
}

interface CompiledRule extends GlobRule {
  matchesName(name: string): boolean;
  matchesPath: ((path: string[], isDirectory: boolean) => boolean) | undefined;
}

export class GlobRules {
  private readonly rules: CompiledRule[];
  /** What becomes of a file that no glob matches. */
  private readonly excludesOthers: boolean;

  constructor(
    rules: GlobRule[],
    private readonly paths = SYSTEM_PATHS,
  ) {
    this.rules = rules.map(({ kind, glob: typed }) => {
      let glob = paths.withSlashes(typed);
      if (kind === 'exclude-dir') glob = glob.replace(/(?<=.)\/+$/s, '');
      const matchesPath = /[/{]/.test(glob) ? this.compilePath({ kind, glob }) : undefined;
      return { kind, glob, matchesName: compileGlob(glob), matchesPath };
    });
    this.excludesOthers = this.rules
      .filter(({ kind }) => kind !== 'exclude-dir')
      .some(({ kind, matchesPath }, index) => kind === 'include' && (index === 0 || matchesPath));
  }

  /** Judges an entry of a directory. `path` is the names that lead to it from the working directory. */
  excludes(path: string[], isDirectory: boolean): boolean {
    return this.applyRules(path.slice(-1), path, isDirectory);
  }

  /** Like grep, it takes for an operand's name the whole of it, and each part after a slash. */
  excludesOperand(operand: string, isDirectory: boolean): boolean {
    const name = this.paths.withSlashes(operand).replace(/\/+$/, '/');
    const names = Array.from(name.matchAll(/^|(?<=\/)(?!\/)/g), ({ index }) => name.slice(index));
    return this.applyRules(names, this.paths.stepsTo(operand), isDirectory);
  }

  /**
   * An exclusion that fits an entry's path from its operand, but not that from the working
   * directory. Whoever typed `--exclude-dir=src/gen ../app` may well have meant `../app/src/gen`.
   * A glob that fits one of the `operands` was meant for that.
   */
  nearMiss(path: string[], fromOperand: string[], isDirectory: boolean, operands: string[]) {
    return this.rules.find(
      ({ kind, glob, matchesPath }) =>
        kind !== 'include' &&
        glob[0] !== '/' &&
        matchesPath?.(fromOperand, isDirectory) &&
        !matchesPath(path, isDirectory) &&
        !operands.some((operand) => matchesPath(this.paths.stepsTo(operand), isDirectory)),
    )?.glob;
  }

  /** Whether a glob may be a path from the root or from a parent, as `$PWD/vendor` and `../app` are. */
  private startsOutside(glob: string): boolean {
    const names = glob.split('/');
    return names.includes('..') || (this.paths.isAbsolute(glob) && !/[*?[]/.test(names[1]));
  }

  /** The last glob that matches decides, but nothing overrules --exclude-dir. */
  private applyRules(names: string[], path: string[], isDirectory: boolean): boolean {
    let isExcluded = this.excludesOthers && !isDirectory;
    for (const { kind, matchesName, matchesPath } of this.rules) {
      const isForDirectories = kind === 'exclude-dir';
      const isNamed = isForDirectories === isDirectory && names.some(matchesName);
      if (!isNamed && !matchesPath?.(path, isDirectory)) continue;
      if (isForDirectories) return true;
      isExcluded = kind === 'exclude';
    }
    return isExcluded;
  }

  private compilePath({ kind, glob }: GlobRule): CompiledRule['matchesPath'] {
    const { paths } = this;
    const isForDirectories = kind === 'exclude-dir' || glob.endsWith('/');
    const isAnchored = /\/[^/]/.test(glob);
    const tests = expandBraces(glob).flatMap((alternative) => {
      // A directory's own files would get past `--exclude-dir=vendor/**`.
      const body = alternative.replace(kind === 'exclude-dir' ? /\/\*\*$/ : /\/+$/, '');
      const asTyped = compilePathGlob(isAnchored ? body : `**/${body}`);
      if (!this.startsOutside(body)) return asTyped;
      // A first slash may stand for the working directory or for the root. A path that leads back
      // into the working directory past a wildcard can be compared only from the root.
      const fromRoot = compilePathGlob(paths.stepsFromRoot(body).join('/'));
      return [
        asTyped,
        compilePathGlob(paths.stepsTo(body).join('/')),
        (path: string[]) => fromRoot(paths.stepsFromRoot(path.join('/'))),
      ];
    });
    return (path, isDirectory) =>
      (isDirectory || !isForDirectories) && path.length > 0 && tests.some((test) => test(path));
  }
}
