// All that depends on how a system writes paths, so that Windows's ways can be tested anywhere.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { type PlatformPath, posix, win32 } from 'node:path';
import { pathOf, textOf } from '../arguments.js';
import { compileGlob } from './glob.js';

export class Paths {
  private readonly isWindows: boolean;

  constructor(private readonly platform: PlatformPath) {
    this.isWindows = platform.sep === '\\';
  }

  withSlashes(name: string): string {
    return this.isWindows ? name.replaceAll('\\', '/') : name;
  }

  /** What goes before the names of a directory's entries. `C:` is a drive's working directory. */
  prefixOf(directory: string): string {
    if (!this.isWindows) return directory.replace(/\/*$/, '/');
    return /(^[a-z]:|[\\/])$/i.test(directory) ? directory : `${directory}/`;
  }

  /** A file's name in a patch: from the working directory if it is inside, or else from the root. */
  nameInPatch(file: string, workingDirectory: string): string {
    const { relative, isAbsolute, parse, sep } = this.platform;
    const name = relative(workingDirectory, file);
    const isInside = !isAbsolute(name) && !name.startsWith(`..${sep}`);
    return this.withSlashes(isInside ? name : file.slice(parse(file).root.length));
  }

  isAbsolute(path: string): boolean {
    return this.platform.isAbsolute(path);
  }

  /** The names that lead from the working directory to a path. They may start with `..`. */
  stepsTo(path: string): string[] {
    return this.namesOf(this.platform.relative('.', withoutLinkInPwd(path)));
  }

  stepsFromRoot(path: string): string[] {
    return this.namesOf(this.platform.resolve(withoutLinkInPwd(path)));
  }

  private namesOf(path: string): string[] {
    return this.withSlashes(path).split('/').filter(Boolean);
  }

  /**
   * Windows's shells leave `*` and `?` to the program, and no name there can hold them. An operand
   * that matches nothing stays, to be reported as missing.
   */
  expand(operands: string[], list = listDirectory): string[] {
    if (!this.isWindows) return operands;
    return operands.flatMap((operand) => {
      const { root } = this.platform.parse(operand);
      let found = [root];
      for (const part of operand.slice(root.length).split(/([\\/]+)/)) {
        const matches = compileGlob(part.toLowerCase().replaceAll('[', '\\['));
        found = found.flatMap((prefix) => {
          if (!/[*?]/.test(part)) return prefix + part;
          const names = list(prefix || '.').filter((name) => matches(name.toLowerCase()));
          return names.sort().map((name) => prefix + name);
        });
      }
      // The parts after the last wildcard are not known to exist.
      const { dirname, basename } = this.platform;
      const isThere = (file: string) =>
        list(dirname(file)).some((name) => name.toLowerCase() === basename(file).toLowerCase());
      if (/[*?].*[\\/][^*?]*$/.test(operand.slice(root.length))) found = found.filter(isThere);
      return found.length > 0 ? found : operand;
    });
  }
}

export const SYSTEM_PATHS = new Paths(process.platform === 'win32' ? win32 : posix);

export function realPathOf(name: string): string {
  const path = realpathSync.native(pathOf(name));
  return path.includes('\ufffd') ? textOf(realpathSync.native(pathOf(name), 'buffer')) : path;
}

/** A shell's `$PWD` keeps the links that led to the working directory, and Node's name for it does not. */
function withoutLinkInPwd(path: string): string {
  const { PWD } = process.env;
  if (!PWD || !`${path}/`.startsWith(`${PWD}/`) || !existsSync(PWD)) return path;
  return realPathOf(PWD) + path.slice(PWD.length);
}

function listDirectory(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}
