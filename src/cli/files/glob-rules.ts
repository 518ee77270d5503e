// --include, --exclude and --exclude-dir, as grep applies them.
import { compileGlob } from './glob.js';
import { SYSTEM_PATHS } from './paths.js';

export interface GlobRule {
  kind: 'include' | 'exclude' | 'exclude-dir';
  glob: string;
}

export class GlobRules {
  private readonly rules;

  constructor(
    rules: GlobRule[],
    private readonly paths = SYSTEM_PATHS,
  ) {
    this.rules = rules.map(({ kind, glob }) => {
      const slashed = paths.withSlashes(glob);
      const trimmed = kind === 'exclude-dir' ? slashed.replace(/(?<=.)\/+$/s, '') : slashed;
      return { kind, matches: compileGlob(trimmed) };
    });
  }

  /** Judges an entry of a directory by its own name. */
  excludes(name: string, isDirectory: boolean): boolean {
    return this.excludesAny([name], isDirectory);
  }

  /** Judges an operand by its whole path, and by each part of it that follows a slash. */
  excludesOperand(path: string, isDirectory: boolean): boolean {
    const name = this.paths.withSlashes(path).replace(/\/+$/, '/');
    const suffixes = Array.from(name.matchAll(/^|(?<=\/)(?!\/)/g), ({ index }) =>
      name.slice(index),
    );
    return this.excludesAny(suffixes, isDirectory);
  }

  /** The last rule that matches decides. If none does, it is the opposite of the first. */
  private excludesAny(names: string[], isDirectory: boolean): boolean {
    const rules = this.rules.filter(({ kind }) => (kind === 'exclude-dir') === isDirectory);
    const rule = rules.findLast(({ matches }) => names.some((name) => matches(name)));
    return rule ? rule.kind !== 'include' : rules[0]?.kind === 'include';
  }
}
