// The search of one input, by line or by match.
import { Blocks, LINE_ENDS } from '../input/blocks.js';
import { LINE_FEED } from '../input/bytes.js';
import { UTF8 } from '../input/detect.js';
import type { Text } from '../input/text.js';
import { Context } from './context.js';
import type { Origin, Printer } from './printer.js';
import { type Query, Scan } from './query.js';
import { LineSelector } from './selector.js';
import type { Settings } from './settings.js';
import type { Writer } from './writer.js';

/** All that stays the same from one input to the next. */
export interface Search {
  query: Query;
  settings: Settings;
  printer: Printer;
  writer: Writer;
}

const MEBIBYTE = 2 ** 20;
/** A line is held whole until it is known whether to print it. */
const LONGEST_LINE = 64 * MEBIBYTE;
/** In another encoding, it also takes a map back to the file's offsets. */
const LONGEST_DECODED_LINE = 8 * MEBIBYTE;
/** Decomposed text is at most this many times as long as the pattern it matches. */
const DECOMPOSED_GROWTH = 4;

/** Prints the selected lines, if they are wanted, and gives their number. */
export async function searchLines(search: Search, text: Text, origin: Origin): Promise<number> {
  const { query, settings, printer, writer } = search;
  const { binaryFiles, limit } = settings;
  const prints = settings.report === 'results';
  // Unprinted lines need be whole only for -x, and then one much longer than a pattern is no match.
  let longest = Math.max(MEBIBYTE, query.longest * DECOMPOSED_GROWTH);
  if (prints) longest = text.encoding === UTF8 ? LONGEST_LINE : LONGEST_DECODED_LINE;

  const selector = new LineSelector(query, settings);
  const context = new Context(settings, (line) => {
    if (!line.isCut) return printer.line(origin, line, text);
    throw new Error(
      `a line is too long to print (over ${longest / MEBIBYTE} MiB); use -c, -l or --offsets`,
    );
  });
  let count = 0;
  let isBinary = false;
  let isWithheld = false;

  const lines = new Blocks(
    LINE_ENDS,
    (block) => {
      const ends = selector.select(block);
      if (ends.length > limit - count) ends.length = limit - count;
      count += ends.length;
      if (!prints || isWithheld) return;
      if (!isBinary) context.push(block, ends);
      else if (ends.length > 0) {
        isWithheld = true;
        printer.binary(origin);
      }
    },
    longest,
  );

  const seeksNul = binaryFiles === 'without-match' || (binaryFiles === 'binary' && prints);
  for await (const chunk of text.chunks()) {
    isBinary ||= seeksNul && chunk.includes(0);
    if (isBinary && binaryFiles === 'without-match') return 0;
    lines.push(chunk);
    writer.flush();
    text.forget(isBinary ? Infinity : context.settled);
    if (isWithheld || (count === limit && (isBinary || !context.owesLines))) return count;
    if (!prints && count + 1 === limit && selector.isOpenLineSelected) return limit;
  }
  if (lines.isOpen) lines.push(Buffer.of(LINE_FEED));
  return count;
}

/** Prints where the matches are, if that is wanted, and gives their number. */
export async function searchMatches(search: Search, text: Text, origin: Origin): Promise<number> {
  const { query, settings, printer, writer } = search;
  let count = 0;
  const scan = new Scan(query, (start, end, pattern) => {
    if (count === settings.limit) return;
    count++;
    if (settings.report !== 'results') return;
    printer.match(origin, text.fileOffset(start), text.fileOffset(end), pattern);
  });
  for await (const chunk of text.chunks()) {
    if (settings.binaryFiles === 'without-match' && chunk.includes(0)) return 0;
    text.forget(scan.settled);
    scan.push(chunk);
    writer.flush();
    if (count === settings.limit) return count;
  }
  scan.end();
  return count;
}
