import { defineCommand } from '../command.js';
import { describeError } from '../errors.js';
import { EncodingCheck } from '../files/encoding-check.js';
import { checkEncoding } from '../files/encoding-option.js';
import { readFilters } from '../files/filter-options.js';
import { type ReadOptions, type Text, withBytesOrText } from '../files/text.js';
import { type WalkOptions, walk } from '../files/walk.js';
import { matchesBeyondAscii } from '../matching.js';
import { warn } from '../output.js';
import { isTerminal } from '../terminal.js';
import { Writer } from '../writer.js';
import { quickCounter, searchFile } from './file.js';
import { OPTIONS } from './options.js';
import { readPatterns } from './patterns.js';
import { GrepPrinter } from './print/grep-printer.js';
import { JsonPrinter } from './print/json-printer.js';
import type { Origin, Ranking } from './print/printer.js';
import { Query } from './query.js';
import { compareRankings, rankFile } from './rank.js';
import type { Session } from './session.js';
import { type SearchCommandLine, settingsOf } from './settings.js';

export default defineCommand({
  usage: [
    'kmp search [OPTION...] PATTERN [FILE...]',
    'kmp search [OPTION...] {-e PATTERN | -f FILE}... [FILE...]',
  ],
  description:
    'Prints the lines that hold a literal pattern, as grep -F does. With no FILE, or with -, it ' +
    'reads standard input. It sees through gzip, UTF-16, CRLF and decomposed accents. The exit ' +
    'status is 0 if a line was selected, 1 if none was, and 2 after an error.',
  options: OPTIONS,
  rareHeading: 'As in grep',
  mayShorten: true,
  examples: [
    ['kmp search -n "Sherlock Holmes" book.txt', 'Matching lines, with their numbers'],
    ['kmp search -ri --gitignore --include "*.ts" todo', 'A source tree, in any case'],
    ['tail -f app.log | kmp search -f alerts.txt', 'Many keywords in a live log'],
    ['kmp search --offsets --hex "89 50 4e 47 0d 0a" disk.img', 'Where bytes lie in a binary file'],
    ['kmp search -r --rank -e 前缀 -e KMP notes/', 'The files that fit some keywords best'],
    ['kmp search --encoding gbk 模式串 old.txt', 'A file in a legacy encoding'],
  ],
  run,
});

async function run(commandLine: SearchCommandLine): Promise<number> {
  const { values } = commandLine;
  const settings = settingsOf(commandLine);
  const encoding = await checkEncoding(values.encoding);
  const { patterns, files } = await readPatterns(commandLine, encoding);
  if (settings.limit === 0 && settings.report !== 'other-files') return 1;

  const { ranks } = settings;
  const query = new Query(patterns, { ...settings, overlap: ranks || settings.overlap });
  const writer = new Writer();
  const printer = values.json
    ? new JsonPrinter(query, writer)
    : new GrepPrinter(query, settings, writer);
  const session: Session = { patterns, query, settings, printer, writer };

  let hasMatch = false;
  let hasFailed = false;
  function report(name: string, message: string): void {
    writer.flush();
    warn(`${name}: ${message}`);
  }
  function onError(name: string, error: unknown): void {
    hasFailed = true;
    if (!values['no-messages']) report(name, describeError(error));
  }
  const textOptions: ReadOptions = {
    encoding,
    needles: patterns,
    isRaw: settings.isHex,
    hasNulLineEnds: settings.lineEnd === 0,
    compressed: values['no-decompress'] ? 'ignore' : 'decompress',
    tracksOffsets: settings.showsOffsets && settings.report === 'results' && !ranks,
    encodingCheck: new EncodingCheck({
      needles: patterns,
      isAlwaysAtRisk: matchesBeyondAscii(patterns, settings),
      report: ({ source, message }) => report(source.name, message),
    }),
    onWarning({ name }, message) {
      if (!values['no-messages'] && !settings.skipsBinary) report(name, message);
    },
    onDamage: ({ name }, error) => onError(name, error),
  };
  const walkOptions: WalkOptions = {
    directories: settings.directories,
    devices: values.devices,
    followsLinks: values['dereference-recursive'],
    label: values.label,
    ...(await readFilters(commandLine.given, encoding)),
    onError,
  };

  const rankings: Ranking[] = [];
  async function rank(text: Text, origin: Origin): Promise<number> {
    const ranking = await rankFile(session, text, origin);
    if (ranking.total > 0) rankings.push(ranking);
    return ranking.total;
  }

  const countQuickly = quickCounter(session);
  const isLineBuffered = values['line-buffered'] || isTerminal('stdout');
  for (const found of walk(files, walkOptions)) {
    const showsName = settings.showsNames ?? (files.length > 1 || !!found.isInDirectory);
    const origin = { name: found.name, showsName };
    // A pipe may take long to open and to read.
    if (isLineBuffered || !found.isRegular) writer.flush();
    try {
      const search = withBytesOrText(found, textOptions, countQuickly, (text) =>
        ranks ? rank(text, origin) : searchFile(session, text, origin),
      );
      const count = typeof search === 'number' ? search : await search;
      hasMatch ||= count > 0;
      if (settings.report === 'count') printer.count(origin, count);
      const listing = count > 0 ? 'matching-files' : 'other-files';
      if (settings.report === listing && !ranks) printer.name(origin);
    } catch (error) {
      onError(found.name, error);
    }
    if (hasMatch && settings.report === 'nothing') return 0;
  }
  for (const ranking of rankings.sort(compareRankings)) {
    if (settings.report === 'results') printer.ranking(ranking);
    else printer.name(ranking);
  }
  writer.flush();
  return hasFailed ? 2 : hasMatch ? 0 : 1;
}
