import { realpathSync, statSync } from 'node:fs';
import { checkText } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, UsageError } from '../errors.js';
import { EncodingCheck } from '../files/encoding-check.js';
import { checkEncoding, ENCODING_OPTION } from '../files/encoding-option.js';
import { type Source, sourceOf } from '../files/read.js';
import { REWRITABLE, type Write } from '../files/rewrite.js';
import { withText } from '../files/text.js';
import type { CommandLine, Options } from '../options.js';
import { print, warn } from '../output.js';
import { escapeControls } from '../terminal.js';
import { checkReplaceable, replaceFile } from './in-place.js';
import { type Pairs, readPairs } from './map.js';
import { Replacer } from './replacer.js';

const OPTIONS = {
  map: {
    value: 'FILE',
    repeats: true,
    help: 'many pairs, in one pass: lines of OLD, a tab and NEW, or an object in a .json file',
  },
  'in-place': { help: 'change the files themselves, atomically' },
  'dry-run': { help: 'change nothing; print how many replacements each file would get' },
  encoding: ENCODING_OPTION,
} as const satisfies Options;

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
  examples: [
    ["kmp replace '$HOME' /home/ada < template.conf", 'No character is special'],
    ['kmp replace --dry-run colour color docs/*.md', 'See what would change'],
    ['kmp replace --in-place --map renames.tsv src/*.ts', 'Many names at once, even swaps'],
    ['kmp replace -- --old-flag --new-flag run.sh', 'Text that starts with a dash'],
  ],
  run,
});

async function run({ values, operands }: CommandLine<typeof OPTIONS>): Promise<number> {
  const encoding = await checkEncoding(values.encoding);
  const files = operands.slice(values.map ? 0 : 2);
  if (files.length === 0) files.push('-');
  if (values.map?.includes('-') && files.includes('-')) {
    throw new UsageError('standard input cannot hold both the map and the text');
  }
  const pairs = values.map ? await readPairs(values.map, encoding) : pairOf(operands);
  if (values['in-place'] && files.includes('-')) {
    throw new UsageError('--in-place needs files, not standard input');
  }

  const replacer = new Replacer(pairs);
  // In the wrong encoding an old text would be missed, and a new one would be garbage.
  const encodingCheck = new EncodingCheck([...pairs.keys(), ...pairs.values()], (_, message) => {
    throw new Error(message);
  });
  const replace = (source: Source, write: Write) =>
    withText(source, { ...REWRITABLE, encoding, encodingCheck }, (text) =>
      replacer.replace(text, write),
    );

  async function preview(source: Source): Promise<number> {
    const count = await replace(source, () => {});
    if (values['dry-run'] && count > 0) {
      const name = escapeControls(String(source.name));
      print(`${name}: ${count} ${count === 1 ? 'replacement' : 'replacements'}\n`);
    }
    return count;
  }

  const visited = new Set<string>();
  async function replaceInPlace(source: Source): Promise<void> {
    const path = realpathSync.native(source.name, 'buffer');
    const identity = path.toString('latin1');
    // A file that is named twice, or also by a link, must not be changed twice.
    if (visited.has(identity)) return;
    visited.add(identity);
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('is not a regular file');
    if ((await preview(source)) === 0) return;
    checkReplaceable(stats);
    if (!values['dry-run']) await replaceFile(path, stats, (write) => replace(source, write));
  }

  let status = 0;
  for (const source of files.map(sourceOf)) {
    try {
      if (values['in-place']) await replaceInPlace(source);
      else if (values['dry-run']) await preview(source);
      else await replace(source, print);
    } catch (error) {
      warn(`${source.name}: ${describeError(error)}`);
      status = 2;
    }
  }
  return status;
}

function pairOf([old, replacement]: string[]): Pairs {
  if (replacement === undefined) throw new UsageError('give OLD and NEW, or --map');
  if (old === '') throw new UsageError('OLD is empty');
  return new Map([[checkText(old, 'OLD'), checkText(replacement, 'NEW')]]);
}
