// Shares the search of a large file among threads, and prints in order.
import { type Reader, readChunk } from '../../files/read.js';
import type { Text } from '../../files/text.js';
import type { Line, Place } from '../context.js';
import { LineSelector } from '../selector.js';
import type { Session } from '../session.js';
import { segmentsInOrder } from './pool.js';
import type { Segment } from './segments.js';

/** A smaller file is done before another thread could help. */
export const SMALLEST_SHARED = 2 ** 25;
/** A worker must start, and compile the search anew. It only pays if there is this much work. */
const WORTHWHILE_SECONDS = 0.5;
/** What it costs to hand a line from one thread to another, beyond printing it in bulk. */
const SECONDS_PER_LINE = 3e-7;
/** The first chunks run in the interpreter, so only the quickest of several tells the pace. */
const TRIAL_CHUNKS = 16;
const TRIAL_SECONDS = 0.08;

/** Tries the search on the start of a file, to see whether threads would save time. */
function isWorthSharing({ query, settings }: Session, { descriptor, size }: Reader): boolean {
  const selector = new LineSelector(query, settings);
  const deadline = process.uptime() + TRIAL_SECONDS;
  for (let trial = 0, position = 0; trial < TRIAL_CHUNKS; trial++) {
    const started = process.uptime();
    const chunk = readChunk(descriptor, position);
    const length = chunk.lastIndexOf(settings.lineEnd) + 1;
    if (length === 0) return false;
    const lines = selector.select(chunk.subarray(0, length)).length;
    const handover = settings.report === 'results' ? lines * SECONDS_PER_LINE : 0;
    if (((process.uptime() - started - handover) * size) / length < WORTHWHILE_SECONDS)
      return false;
    // The first chunk also pays for compiling the patterns.
    if (trial > 1 && started > deadline) break;
    position += length;
  }
  return true;
}

/**
 * Searches a plain file up to the first segment that `SegmentSearcher` gives up on, at the latest
 * the last, and leaves the text at that place. Gives the place, and how many lines were selected before it.
 */
export async function searchInThreads(
  session: Session,
  text: Text,
  file: Reader,
  printLine: (line: Line) => void,
): Promise<Place & { count: number }> {
  const { patterns, query, settings, writer } = session;
  const { descriptor, size } = file;
  const job = { descriptor, start: text.byteOrderMark.length, size, patterns, settings };
  const done = { offset: 0, lines: 0, count: 0 };
  // All reads share one memory, so the chunk that the text holds will be lost.
  text.skipTo(0);
  if (!isWorthSharing(session, file)) return done;
  for await (const segment of segmentsInOrder(job, query)) {
    const count = Math.min(segment.count, settings.limit - done.count);
    if (settings.report === 'results') replay(segment, count, done, printLine);
    writer.flush();
    done.offset += segment.length;
    done.lines += segment.lines;
    done.count += count;
    text.skipTo(done.offset);
    if (done.count === settings.limit) break;
  }
  return done;
}

function replay(segment: Segment, count: number, place: Place, printLine: (line: Line) => void) {
  const { index } = segment;
  const bytes = Buffer.from(segment.bytes.buffer);
  for (let entry = 0, end = 0; entry < 3 * count; entry += 3) {
    const start = end;
    end += index[entry];
    printLine({
      bytes: bytes.subarray(start, end),
      start: place.offset + index[entry + 1],
      number: place.lines + index[entry + 2],
      isSelected: true,
      followsGap: false,
      isCut: false,
    });
  }
}
