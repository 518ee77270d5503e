import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { bytesOf } from '../arguments.js';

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
    outer: Scope[] = [],
    private readonly ignoresCase = false,
  ) {
    // A repository inside another goes by its own rules alone.
    if (isRepository(directory)) {
      const shared = sharedGitDirectory(directory);
      this.ignoresCase = hasIgnoreCase(contentOf(join(shared, 'config')));
      outer = this.readScope(join(shared, 'info/exclude'));
    }
    const file = join(directory, '.gitignore');
    this.scopes = [...(isRegularFile(file) ? this.readScope(file) : []), ...outer];
  }

  /** Takes in the rules of every directory above, up to the repository's root. */
  static of(directory: string): Gitignore {
    const path = realpathSync.native(bytesOf(directory));
    let root = path;
    while (!isRepository(root) && dirname(root) !== root) root = dirname(root);
    if (!isRepository(root)) root = path;
    const names = relative(root, path).split(sep).filter(Boolean);
    return names.reduce((outer, name) => outer.enter(name), new Gitignore(root));
  }

  enter(name: string): Gitignore {
    const scopes = this.scopes.map(({ rules, prefix }) => {
      const path = `${prefix}${name}/`;
      if (!rules.ignores(path)) return { rules, prefix: path };
      // An operand or a nearer file has overruled this one, which would still hide all inside.
      const exception = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { rules: this.noRules().add(rules).add(exception), prefix: path };
    });
    return new Gitignore(join(this.directory, name), scopes, this.ignoresCase);
  }

  excludes(name: string, isDirectory: boolean): boolean {
    for (const { rules, prefix } of this.scopes) {
      const { ignored, unignored } = rules.test(prefix + name + (isDirectory ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private noRules(): Ignore {
    return ignore({ ignorecase: this.ignoresCase, allowRelativePaths: true });
  }

  private readScope(file: string): Scope[] {
    return [{ rules: this.noRules().add(contentOf(file)), prefix: '' }];
  }
}

function isRepository(directory: string): boolean {
  return existsSync(join(directory, '.git'));
}

/** Git follows no link to a .gitignore. */
function isRegularFile(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** In a worktree or a submodule, `.git` is a file that says where the repository's settings are. */
function sharedGitDirectory(root: string): string {
  const pointer = /^gitdir: (.*)/.exec(contentOf(join(root, '.git')));
  const own = resolve(root, pointer?.[1] ?? '.git');
  return resolve(own, contentOf(join(own, 'commondir')).trim());
}

/** The last value of `core.ignoreCase`, which `git init` sets on Windows and macOS. */
function hasIgnoreCase(config: string): boolean {
  const core = config.split(/^\s*\[/m).filter((section) => /^core\]/i.test(section));
  const settings = [...core.join('\n').matchAll(/^\s*ignorecase\b[ \t]*(?:=[ \t"]*(\w*))?/gim)];
  return settings.length > 0 && !/^(false|no|off|0|)$/i.test(settings.at(-1)?.[1] ?? 'true');
}

/** Empty if it cannot be read. Without its rules more is searched, so no match is lost. */
function contentOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
