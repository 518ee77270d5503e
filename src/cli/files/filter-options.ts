// The options that choose the files of a tree, for search and replace alike.
import type { CommandLine, Options } from '../options.js';
import { type GlobRule, GlobRules } from './glob-rules.js';
import { readList } from './lists.js';
import { splitLines } from './split-lines.js';
import type { WalkOptions } from './walk.js';

export const FILTER_OPTIONS = {
  include: { value: 'GLOB', repeats: true, help: 'only the files that match GLOB' },
  exclude: { value: 'GLOB', repeats: true, help: 'skip files that match GLOB' },
  'exclude-dir': { value: 'GLOB', repeats: true, help: 'skip directories that match GLOB' },
  'exclude-from': { value: 'FILE', repeats: true },
  gitignore: { help: 'skip what Git ignores' },
} as const satisfies Options;

export async function readFilters(
  given: CommandLine<Options>['given'],
  encoding: string | undefined,
): Promise<Pick<WalkOptions, 'globs' | 'gitignoreOf' | 'skipped'>> {
  const rules: GlobRule[] = [];
  for (const { name, value = '' } of given) {
    if (name === 'include' || name === 'exclude' || name === 'exclude-dir') {
      rules.push({ kind: name, glob: value });
    } else if (name === 'exclude-from') {
      for (const line of splitLines(await readList(value, encoding))) {
        if (line.trim()) rules.push({ kind: 'exclude', glob: line.trimEnd() });
      }
    }
  }
  const usesGit = given.some(({ name }) => name === 'gitignore');
  return {
    globs: rules.length > 0 ? new GlobRules(rules) : undefined,
    gitignoreOf: usesGit ? (await import('./gitignore.js')).Gitignore.of : undefined,
    skipped: usesGit ? ['.git'] : [],
  };
}
