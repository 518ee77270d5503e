import { ENCODING_OPTION } from '../files/encoding-option.js';
import { FILTER_OPTIONS } from '../files/filter-options.js';
import { LOOSE_OPTIONS } from '../matching.js';
import { COLOR_OPTION, type Options } from '../options.js';

export const OPTIONS = {
  regexp: {
    heading: 'Patterns',
    short: 'e',
    value: 'PATTERN',
    repeats: true,
    help: 'a pattern; give it again for more',
  },
  file: { short: 'f', value: 'FILE', repeats: true, help: 'patterns from FILE, one a line' },
  'ignore-case': { short: 'i', alias: 'y', help: 'ignore case, in any alphabet' },
  'word-regexp': { short: 'w', help: 'match whole words only' },
  'line-regexp': { short: 'x', help: 'match whole lines only' },
  'invert-match': { short: 'v', help: 'select the lines that do not match' },
  ...LOOSE_OPTIONS,
  overlap: { help: 'let a match begin inside another' },
  hex: { help: "patterns are bytes in hexadecimal, as in '89 50'" },

  count: { heading: 'What to print', short: 'c', help: 'how many lines each file has selected' },
  'count-matches': { help: 'how many matches each file has' },
  'files-with-matches': { short: 'l', help: 'the names of files with a selected line' },
  'files-without-match': { short: 'L', help: 'the names of files without one' },
  'only-matching': { short: 'o', help: 'each match on a line of its own' },
  offsets: { help: 'the byte offset of each match, ignoring lines: a pattern may span them' },
  rank: { help: 'files by how many of the patterns they hold, then by how often, with a snippet' },
  quiet: { short: 'q', alias: 'silent', help: 'nothing; stop at the first match' },
  'max-count': { short: 'm', value: 'NUM', minimum: -1, help: 'at most NUM lines of each file' },
  'after-context': { short: 'A', value: 'NUM', minimum: 0, help: 'NUM lines after each match' },
  'before-context': { short: 'B', value: 'NUM', minimum: 0, help: 'NUM lines before each match' },
  context: {
    short: 'C',
    value: 'NUM',
    minimum: 0,
    takesDigits: true,
    help: 'NUM lines before and after; also -NUM',
  },

  'line-number': { heading: 'How to print', short: 'n', help: 'with line numbers' },
  'byte-offset': { short: 'b', help: 'with positions in the file' },
  'with-filename': { short: 'H', help: 'with file names' },
  'no-filename': { short: 'h', help: 'without file names' },
  json: { help: 'as JSON Lines' },
  color: COLOR_OPTION,

  recursive: { heading: 'Files', short: 'r', help: 'search directories' },
  ...FILTER_OPTIONS,
  text: { short: 'a', help: 'print lines of binary files too' },
  'skip-binary': { short: 'I', help: 'take binary files to have no match' },
  'no-decompress': { help: 'search gzip files as they are' },
  encoding: ENCODING_OPTION,

  'dereference-recursive': { short: 'R' },
  directories: { short: 'd', value: 'ACTION', choices: ['read', 'skip', 'recurse'] },
  devices: { short: 'D', value: 'ACTION', choices: ['read', 'skip'] },
  'binary-files': { value: 'TYPE', choices: ['binary', 'text', 'without-match'] },
  'null-data': { short: 'z' },
  null: { short: 'Z' },
  'no-messages': { short: 's' },
  'initial-tab': { short: 'T' },
  label: { value: 'NAME' },
  'group-separator': { value: 'TEXT' },
  'no-group-separator': {},
  'no-ignore-case': {},
  'line-buffered': {},
  // These ask for what is always so.
  'fixed-strings': { short: 'F', alias: 'fixed-regexp' },
  binary: { short: 'U' },
} as const satisfies Options;
