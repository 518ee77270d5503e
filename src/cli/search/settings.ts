// What the options add up to, by grep's rules for those that compete.
import { UsageError } from '../errors.js';
import { LINE_FEED } from '../files/bytes.js';
import { matchingOf } from '../matching.js';
import type { CommandLine } from '../options.js';
import { usesColor } from '../terminal.js';
import type { OPTIONS } from './options.js';

export type SearchCommandLine = CommandLine<typeof OPTIONS>;
export type Settings = ReturnType<typeof settingsOf>;
type Name = keyof typeof OPTIONS;

const CONTEXT: Name[] = ['after-context', 'before-context', 'context'];
const CONFLICTS: [Name, Name[]][] = [
  ['offsets', ['invert-match', 'line-regexp', 'line-number', 'rank', ...CONTEXT]],
  ['rank', ['invert-match', 'line-regexp', 'line-number', 'byte-offset', 'only-matching']],
  ['rank', ['count', 'count-matches', 'files-without-match', 'max-count', ...CONTEXT]],
  ['count-matches', ['invert-match']],
  ['hex', ['encoding', 'ignore-accents', 'nfkc', 'skip']],
];

export function settingsOf({ values, given }: SearchCommandLine) {
  for (const [name, others] of CONFLICTS) {
    const other = others.find((option) => values[option] !== undefined);
    if (values[name] && other) throw new UsageError(`--${name} does not go with --${other}`);
  }
  const lastOf = (...names: Name[]) => given.findLast(({ name }) => names.includes(name))?.name;

  const listing = lastOf('files-with-matches', 'files-without-match');
  const naming = lastOf('with-filename', 'no-filename');
  const binary = lastOf('text', 'skip-binary', 'binary-files');
  const separation = lastOf('group-separator', 'no-group-separator');
  const walking = lastOf('directories', 'recursive', 'dereference-recursive');
  const lineEnd = values['null-data'] ? 0 : LINE_FEED;
  const maxCount = values['max-count'] ?? -1;
  const wholeLine = !!values['line-regexp'];

  let report: 'nothing' | 'matching-files' | 'other-files' | 'count' | 'results' = 'results';
  if (values.quiet) report = 'nothing';
  else if (listing) report = listing === 'files-with-matches' ? 'matching-files' : 'other-files';
  else if (values.count || values['count-matches']) report = 'count';

  let binaryFiles = values['binary-files'] ?? 'binary';
  if (binary === 'text') binaryFiles = 'text';
  else if (binary === 'skip-binary') binaryFiles = 'without-match';

  return {
    report,
    ranks: !!values.rank && report !== 'nothing',
    /** What is found, counted and limited. A line holds at most one match of -x. */
    unit:
      values.offsets || (values['count-matches'] && !wholeLine && report === 'count')
        ? 'match'
        : 'line',
    /** The search of a file ends when it has found this many. */
    limit: Math.min(maxCount < 0 ? Infinity : maxCount, values.quiet || listing ? 1 : Infinity),
    /** A file with a NUL is taken to have no match. */
    skipsBinary: lineEnd !== 0 && binaryFiles === 'without-match',
    /** Whether a NUL, which makes a file binary, changes anything. */
    seeksNul:
      lineEnd !== 0 &&
      (binaryFiles === 'without-match' || (binaryFiles === 'binary' && report === 'results')),
    directories: walking === 'directories' || !walking ? (values.directories ?? 'read') : 'recurse',
    /** The byte that ends a line. */
    lineEnd,

    isHex: !!values.hex,
    ...matchingOf(values),
    // Only the matches of --offsets may span lines.
    skip: values.offsets ? values.skip : values.skip?.replaceAll(String.fromCharCode(lineEnd), ''),
    ignoreCase: lastOf('ignore-case', 'no-ignore-case') === 'ignore-case',
    wholeWord: !!values['word-regexp'] && !wholeLine,
    wholeLine,
    invert: !!values['invert-match'],
    overlap: !!values.overlap,

    before: values['before-context'] ?? values.context ?? 0,
    after: values['after-context'] ?? values.context ?? 0,
    hasContext: lastOf(...CONTEXT) !== undefined,
    groupSeparator:
      separation === 'no-group-separator' ? undefined : (values['group-separator'] ?? '--'),
    alignsTabs: !!values['initial-tab'],
    onlyMatching: !!values['only-matching'],
    /** Undefined leaves it to the number of files. */
    showsNames: naming && naming === 'with-filename',
    showsLineNumbers: !!(values['line-number'] || values.json),
    showsOffsets: !!(values['byte-offset'] || values.json || values.offsets),
    endsNamesWithNull: !!values.null,
    color: usesColor(values.color),
  } as const;
}
