// Shares the search of a large file among threads, and prints in order.
import type { Reader } from '../../files/read.js';
import type { Text } from '../../files/text.js';
import type { Line, Place } from '../context.js';
import type { Session } from '../session.js';
import { segmentsInOrder } from './pool.js';
import type { Segment } from './segments.js';

/**
 * Searches a plain file up to its first irregular segment, at the latest its last, and leaves the
 * text at that place. Gives the place, and how many lines were selected before it.
 */
export async function searchInThreads(
  { patterns, query, settings, writer }: Session,
  text: Text,
  { descriptor, size }: Reader,
  printLine: (line: Line) => void,
): Promise<Place & { count: number }> {
  const job = { descriptor, start: text.mark.length, size, patterns, settings };
  const done = { offset: 0, lines: 0, count: 0 };
  text.skipTo(0);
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
