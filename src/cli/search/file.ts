// The search of one input, by line or by match.
import { LineBlocks } from '../files/blocks.js';
import { UTF8 } from '../files/detect-encoding.js';
import type { Text } from '../files/text.js';
import { Context, type Line, type Place } from './context.js';
import type { Origin } from './print/printer.js';
import { LineSelector } from './selector.js';
import type { Session } from './session.js';
import { SMALLEST_SHARED, searchInThreads } from './threads/large-file.js';

const MEBIBYTE = 2 ** 20;
/** A line is held whole until it is known whether to print it. */
const LONGEST_LINE = 64 * MEBIBYTE;
/** Offsets in a decoded line take a map that can be ten times its size. */
const LONGEST_MAPPED_LINE = 4 * MEBIBYTE;
/** Decomposed text is at most this many times as long as the pattern it matches. */
const DECOMPOSED_GROWTH = 4;
/** This many lines are printed one by one in the time that it takes to set up printing in bulk. */
const FEW_LINES = 16;

/** Gives what `searchFile` would for a file that lies whole in memory, if nothing is to be printed. */
export function quickCounter({ query, settings }: Session): (file: Buffer) => number | undefined {
  const { invert, report, unit, seeksNul, lineEnd, limit, wholeLine } = settings;
  const needsKeyword = !invert && !query.hasEmptyPattern;
  const onlyCounts = report !== 'results' && unit === 'line' && !seeksNul && !settings.ranks;
  const selector = new LineSelector(query, settings);
  return (file) => {
    if (needsKeyword && !query.occursIn(file)) return 0;
    if (needsKeyword && onlyCounts && limit === 1 && !wholeLine) return 1;
    if (!onlyCounts || file[file.length - 1] !== lineEnd) return undefined;
    return Math.min(selector.select(file).length, limit);
  };
}

/** Prints the lines or matches, if they are wanted, and gives their number. */
export function searchFile(session: Session, text: Text, origin: Origin): Promise<number> {
  return (session.settings.unit === 'line' ? searchLines : searchMatches)(session, text, origin);
}

async function searchLines(session: Session, text: Text, origin: Origin): Promise<number> {
  const { query, settings, printer, writer } = session;
  const { skipsBinary, limit } = settings;
  const prints = settings.report === 'results';
  // Unprinted lines need be whole only for -x, and then one much longer than a pattern is no match.
  let longest = Math.max(MEBIBYTE, query.longest * DECOMPOSED_GROWTH);
  const isMapped = settings.showsOffsets && text.encoding !== UTF8;
  if (prints) longest = isMapped ? LONGEST_MAPPED_LINE : LONGEST_LINE;

  function printLine(line: Line): void {
    if (line.isCut) {
      const size = `${longest / MEBIBYTE} MiB`;
      throw new Error(`a line is too long to print (over ${size}); use -c, -l or --offsets`);
    }
    printer.line(origin, line, text);
  }
  // Threads take a large file as far as they can, and the rest is searched here.
  let done: (Place & { count: number }) | undefined;
  if (text.plainFile && text.plainFile.size >= SMALLEST_SHARED && !settings.hasContext) {
    done = await searchInThreads(session, text, text.plainFile, printLine);
  }
  let count = done?.count ?? 0;
  if (count === limit) return count;

  const selector = new LineSelector(query, settings);
  const context = new Context(settings, printLine, done);
  let isBinary = false;
  let isWithheld = false;

  function printBlock(block: Buffer, ends: Uint32Array): void {
    const { offset, lines } = context.place;
    // The first line is printed with the file's mark, and a cut one is an error.
    const isOrdinary = !context.continuesLine && (offset > 0 || text.byteOrderMark.length === 0);
    const areMany = ends.length > FEW_LINES;
    const isPrinted = isOrdinary && areMany && printer.lines?.(origin, block, ends, lines);
    context.push(block, isPrinted ? ends.subarray(0, 0) : ends);
  }

  const lines = new LineBlocks(
    settings.lineEnd,
    (block) => {
      let ends = selector.select(block);
      if (ends.length > limit - count) ends = ends.subarray(0, limit - count);
      count += ends.length;
      if (!prints || isWithheld) return;
      if (!isBinary) printBlock(block, ends);
      else if (ends.length > 0) {
        isWithheld = true;
        printer.binary(origin);
      }
    },
    longest,
  );

  for await (const chunk of text.chunks()) {
    isBinary ||= settings.seeksNul && chunk.includes(0);
    if (isBinary && skipsBinary) return 0;
    lines.push(chunk);
    if (chunk.length !== text.size) writer.flush();
    text.forget(isBinary ? Infinity : context.earliestOffset);
    if (isWithheld || (count === limit && (isBinary || !context.owesLines))) return count;
    if (!prints && count + 1 === limit && selector.isOpenLineSelected) return limit;
  }
  if (lines.isOpen) lines.push(Buffer.of(settings.lineEnd));
  return count;
}

async function searchMatches(session: Session, text: Text, origin: Origin): Promise<number> {
  const { query, settings, printer, writer } = session;
  let count = 0;
  /** The text before this offset has been delivered. Only a match that overlaps can start in it. */
  let decided = 0;
  const advance = (_: Buffer, start: number, end: number) => {
    decided += end - start;
  };
  const scanner = query.matcher.scanner<Buffer>({
    onMatch({ start, end, keywordIndex }) {
      if (count === settings.limit) return;
      count++;
      if (settings.report !== 'results') return;
      const pattern = query.patternOfKeyword[keywordIndex];
      printer.match(origin, text.fileOffset(start), text.fileOffset(end, Math.ceil), pattern);
    },
    ...(text.encoding !== UTF8 && { onText: advance, onMatchText: advance }),
  });
  for await (const chunk of text.chunks()) {
    if (settings.skipsBinary && chunk.includes(0)) return 0;
    text.forget(decided - MEBIBYTE);
    scanner.push(chunk);
    writer.flush();
    if (count === settings.limit) return count;
  }
  scanner.end();
  return count;
}
