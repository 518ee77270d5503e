import { statSync } from 'node:fs';
import { checkText, pathOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, UsageError } from '../errors.js';
import { checkEncoding, ENCODING_OPTION } from '../files/encoding-option.js';
import { FILTER_OPTIONS, readFilters } from '../files/filter-options.js';
import { realPathOf, SYSTEM_PATHS } from '../files/paths.js';
import { OutputIsInputError } from '../files/read.js';
import { walk } from '../files/walk.js';
import { LOOSE_OPTIONS, matchingOf } from '../matching.js';
import { COLOR_OPTION, type CommandLine, type Options } from '../options.js';
import { warn } from '../output.js';
import { usesColor } from '../terminal.js';
import { FileReplacer, type Settings } from './file.js';
import { InPlace } from './in-place.js';
import { type Pairs, readMaps } from './map.js';

/** Where version control keeps its own files, which a replacement would corrupt. */
const REPOSITORIES = ['.git', '.hg', '.svn', '.bzr', '.jj', '.pijul', '_darcs'];

const OPTIONS = {
  diff: { heading: 'What to do', help: 'change nothing; print a unified diff' },
  'dry-run': { help: 'change nothing; print how many replacements each file would get' },
  'in-place': { help: 'change the files themselves, atomically' },
  'must-match': { help: 'exit with 1 if nothing was replaced' },
  color: { ...COLOR_OPTION, help: 'colour the diff' },

  'ignore-case': { heading: 'What to replace', short: 'i', help: 'ignore case, in any alphabet' },
  'keep-case': { help: 'ignore case, and make NEW small, Capitalised or CAPITAL like each match' },
  'word-regexp': { short: 'w', help: 'whole words only' },
  map: {
    value: 'FILE',
    repeats: true,
    help: 'many pairs, in one pass: lines of OLD, a tab and NEW, a .csv file, or an object in a .json file',
  },
  'map-header': { help: "skip the map's first row" },
  ...LOOSE_OPTIONS,

  recursive: {
    heading: 'Files',
    short: 'r',
    help: 'all files in directories, but for binary ones and those of .git, .hg and the like',
  },
  ...FILTER_OPTIONS,
  text: { short: 'a', help: 'with -r, binary files too' },
  'skip-binary': { short: 'I', help: 'skip binary files, even if they are named' },
  encoding: ENCODING_OPTION,
} as const satisfies Options;

type ReplaceCommandLine = CommandLine<typeof OPTIONS>;

export default defineCommand({
  usage: [
    'kmp replace [OPTION...] OLD NEW [FILE...]',
    'kmp replace [OPTION...] --map FILE [FILE...]',
  ],
  description:
    'Copies files, or standard input, to standard output with each OLD replaced by NEW. Both are ' +
    'literal. A file keeps its encoding, byte order mark and line ends. The exit status is 0, or ' +
    '2 after an error.',
  options: OPTIONS,
  rareHeading: 'As in kmp search',
  examples: [
    ["kmp replace '$HOME' /home/ada < template.conf", 'No character is special'],
    ['kmp replace -rw --gitignore --diff colour color', 'See what would change in a project'],
    ['kmp replace -rw --gitignore --in-place colour color', 'Then change it'],
    ['kmp replace --keep-case ant bee notes.txt', 'ant, Ant and ANT become bee, Bee and BEE'],
    ['kmp replace --in-place --map renames.csv src/*.ts', 'Many names at once, even swaps'],
    ['kmp replace -- --old-flag --new-flag run.sh', 'Text that starts with a dash'],
  ],
  run,
});

async function run(commandLine: ReplaceCommandLine): Promise<number> {
  const { values, operands, given } = commandLine;
  const encoding = await checkEncoding(values.encoding);
  const files = SYSTEM_PATHS.expand(operands.slice(values.map ? 0 : 2));
  const readsInput = files.includes('-') || (files.length === 0 && !values.recursive);
  if (readsInput && values.map?.includes('-')) {
    throw new UsageError('standard input cannot hold both the map and the text');
  }
  const pairs = await readPairs(commandLine, encoding);
  const settings = settingsOf(commandLine, encoding);
  if (readsInput && settings.isInPlace)
    throw new UsageError('--in-place needs files, not standard input');

  let hasFailed = false;
  function onError(name: string, error: unknown): void {
    warn(`${name}: ${describeError(error)}`);
    hasFailed = true;
  }
  const found = walk(files, {
    directories: values.recursive ? 'recurse' : 'read',
    ...(await readFilters(given, encoding)),
    skipped: REPOSITORIES,
    checkDirectory: refuseRepository,
    refusesNearMisses: true,
    onError,
  });
  const inPlace = settings.result === 'files' ? new InPlace(onError) : undefined;
  const replacer = new FileReplacer(pairs, settings, inPlace);
  let count = 0;
  for (const file of found) {
    try {
      if (inPlace?.isDraft(file.name)) continue;
      const result = replacer.process(file);
      count += typeof result === 'number' ? result : await result;
      if (inPlace) await inPlace.yieldToSignals();
    } catch (error) {
      if (!(file.isInDirectory && error instanceof OutputIsInputError)) onError(file.name, error);
    }
  }
  await inPlace?.finish();
  if (hasFailed) return 2;
  if (count > 0 || !values['must-match']) return 0;
  warn('nothing was replaced');
  return 1;
}

async function readPairs(
  { values, operands }: ReplaceCommandLine,
  encoding: string | undefined,
): Promise<Pairs> {
  const hasHeader = !!values['map-header'];
  if (values.map) return readMaps(values.map, encoding, hasHeader);
  if (hasHeader) throw new UsageError('--map-header needs --map');
  const [old, replacement] = operands;
  if (replacement === undefined) throw new UsageError('give OLD and NEW, or --map');
  if (old === '') throw new UsageError('OLD is empty');
  return new Map([[checkText(old, 'OLD'), checkText(replacement, 'NEW')]]);
}

function settingsOf({ values, given }: ReplaceCommandLine, encoding: string | undefined): Settings {
  let result: Settings['result'] = 'output';
  if (values.diff) result = 'diff';
  else if (values['dry-run']) result = 'counts';
  else if (values['in-place']) result = 'files';
  else if (values.recursive)
    throw new UsageError('-r needs one of --in-place, --diff and --dry-run');
  const binary = given.findLast(({ name }) => name === 'text' || name === 'skip-binary')?.name;
  return {
    matching: matchingOf({
      ...values,
      'ignore-case': values['ignore-case'] ?? values['keep-case'],
    }),
    keepsCase: !!values['keep-case'],
    encoding,
    result,
    isInPlace: !!values['in-place'],
    skipsBinary: binary === 'text' ? 'none' : binary ? 'all' : 'in-directories',
    usesColor: usesColor(values.color),
    maps: values.map?.flatMap((map) => (isFile(map) ? realPathOf(map) : [])) ?? [],
  };
}

/** A map may also be standard input or a pipe, which has no path. */
function isFile(name: string): boolean {
  return name !== '-' && statSync(pathOf(name)).isFile();
}

function refuseRepository(directory: string): void {
  const names = SYSTEM_PATHS.withSlashes(realPathOf(directory)).split('/');
  const name = names.find((name) => REPOSITORIES.includes(name));
  if (name) throw new Error(`is part of ${name}, which -r never enters; name the files to change`);
}
