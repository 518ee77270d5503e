// Installs the package outside the checkout, as a user would get it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Without the variables by which `npm test` would point a nested npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name),
  ),
);

export function run(cwd, command, ...parameters) {
  try {
    return execFileSync(command, parameters, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    // Node's message has only the standard error, and compilers report on the standard output.
    error.message += `\n${error.stdout}`;
    throw error;
  }
}

/** A scratch folder with the sources, and nothing built, in `source/`. */
export function copySources() {
  const scratch = mkdtempSync(join(tmpdir(), 'kmp-package-'));
  const filter = (path) => !/^(node_modules|dist|\.git)$|\.generated\.ts$/.test(basename(path));
  cpSync(ROOT, join(scratch, 'source'), { recursive: true, filter });
  return scratch;
}

/** Packs the copy with the build that is there already. The test of a git URL builds from nothing. */
export function pack(scratch) {
  const source = join(scratch, 'source');
  cpSync(join(ROOT, 'dist'), join(source, 'dist'), { recursive: true });
  run(source, 'npm', 'pkg', 'delete', 'scripts.prepare');
  const name = run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1);
  return join(source, name);
}

export function install(scratch, specifier) {
  const project = join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', specifier);
  return project;
}
