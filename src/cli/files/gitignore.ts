import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The rules of one file, and the path from that file's directory to the current one. */
interface Scope {
  rules: Ignore;
  prefix: string;
}

/** What Git would ignore in one directory. */
export class Gitignore {
  /** The nearest file comes first, because it has the last word. */
  private readonly scopes: Scope[];

  private constructor(
    private readonly directory: string,
    inherited: Scope[],
  ) {
    // A repository inside another goes by its own rules alone.
    const outer = isRepository(directory)
      ? readScope(join(directory, '.git/info/exclude'))
      : inherited;
    this.scopes = [...readScope(join(directory, '.gitignore')), ...outer];
  }

  /** Takes in the rules of every directory above, up to the repository's root. */
  static of(directory: string): Gitignore {
    const path = realpathSync(directory);
    let root = path;
    while (!isRepository(root) && dirname(root) !== root) root = dirname(root);
    if (!isRepository(root)) root = path;
    const names = relative(root, path).split(sep).filter(Boolean);
    return names.reduce((outer, name) => outer.enter(name), new Gitignore(root, []));
  }

  enter(name: string): Gitignore {
    const scopes = this.scopes.map(({ rules, prefix }) => {
      const path = `${prefix}${name}/`;
      if (!rules.ignores(path)) return { rules, prefix: path };
      // An operand or a nearer file has overruled this one, which would still hide all inside.
      const exception = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { rules: noRules().add(rules).add(exception), prefix: path };
    });
    return new Gitignore(join(this.directory, name), scopes);
  }

  excludes(name: string, isDirectory: boolean): boolean {
    if (name === '.git') return true;
    for (const { rules, prefix } of this.scopes) {
      const { ignored, unignored } = rules.test(prefix + name + (isDirectory ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function isRepository(directory: string): boolean {
  return existsSync(join(directory, '.git'));
}

function noRules(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

function readScope(file: string): Scope[] {
  try {
    return [{ rules: noRules().add(readFileSync(file, 'utf8')), prefix: '' }];
  } catch {
    // Without its rules more is searched, so no match is lost.
    return [];
  }
}
