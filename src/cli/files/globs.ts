// --include, --exclude and --exclude-dir, as grep reads them.
import picomatch from 'picomatch';

/** Only `*`, `?`, `[…]` and `\` are special, and the first two also match a leading dot. */
const SYNTAX = { bash: true, dot: true, posix: true, nobrace: true, noext: true, nonegate: true };

export interface GlobRule {
  kind: 'include' | 'exclude' | 'exclude-dir';
  glob: string;
}

export class Globs {
  private readonly rules;

  constructor(rules: GlobRule[]) {
    this.rules = rules.map(({ kind, glob }) => {
      const trimmed = kind === 'exclude-dir' ? glob.replace(/(?<=.)\/+$/, '') : glob;
      // picomatch would hand these on to its regular expression.
      const literal = trimmed.replace(/\\.|[()|+"]/g, (text) => (text[1] ? text : `\\${text}`));
      return { kind, matches: literal ? picomatch(literal, SYNTAX) : () => false };
    });
  }

  /** Judges an entry of a directory by its own name. */
  excludes(name: string, isDirectory: boolean): boolean {
    return this.excludesAny([name], isDirectory);
  }

  /** Judges an operand by its whole path, and by each part of it that follows a slash. */
  excludesOperand(path: string, isDirectory: boolean): boolean {
    const parts = path.replace(/(?<=.)\/+$/, '').split('/');
    const suffixes = parts.map((_, index) => parts.slice(index).join('/'));
    return this.excludesAny(suffixes, isDirectory);
  }

  /** The last rule that matches decides. If none does, it is the opposite of the first. */
  private excludesAny(names: string[], isDirectory: boolean): boolean {
    const rules = this.rules.filter(({ kind }) => (kind === 'exclude-dir') === isDirectory);
    const rule = rules.findLast(({ matches }) => names.some((name) => matches(name)));
    return rule ? rule.kind !== 'include' : rules[0]?.kind === 'include';
  }
}
