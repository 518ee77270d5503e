// --diff: the replacements of one file as a unified diff. It is made of the file's own bytes, so a
// patch does to a file in any encoding what --in-place does.
import { LINE_FEED, lineStart } from '../files/bytes.js';
import type { Output } from '../files/rewrite.js';

const CONTEXT_LINES = 3;
/** The file is held whole, before and after. A larger one has no reader for its diff. */
const LIMIT_MEBIBYTES = 256;

/** `text` has its line feed, unless it is a file's last line and the file has none. */
export interface DiffLine {
  sign: ' ' | '-' | '+' | '@@';
  text: Buffer;
}

/** Whole lines of the old bytes, and the lines of the new bytes that stand for them. */
interface Change {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

export function checkDiffSize(size: number): void {
  if (size <= LIMIT_MEBIBYTES * 2 ** 20) return;
  throw new Error(`is too large for --diff (over ${LIMIT_MEBIBYTES} MiB); use --dry-run`);
}

class GrowingBytes {
  private room = Buffer.alloc(0);
  length = 0;

  get bytes(): Buffer {
    return this.room.subarray(0, this.length);
  }

  append(bytes: Buffer, start = 0, end = bytes.length): void {
    const length = this.length + end - start;
    checkDiffSize(length);
    if (length > this.room.length) this.room = Buffer.concat([this.bytes], 2 * length);
    this.length += bytes.copy(this.room, this.length, start, end);
  }
}

export class Diff implements Output {
  private readonly before = new GrowingBytes();
  private readonly after = new GrowingBytes();
  private readonly changes: Change[] = [];
  /** The last change, until a line feed that both sides keep has ended it. */
  private open: Change | undefined;

  keep(saved: Buffer, start: number, end: number): void {
    const length = this.open ? saved.subarray(start, end).indexOf(LINE_FEED) + 1 : 0;
    if (length > 0) this.close(length);
    this.before.append(saved, start, end);
    this.after.append(saved, start, end);
  }

  replace(saved: Buffer, start: number, end: number, insertion: Buffer): void {
    const { before, after } = this;
    if (!this.open) {
      const oldStart = lineStart(before.bytes, before.length, LINE_FEED);
      const newStart = after.length - (before.length - oldStart);
      this.open = { oldStart, oldEnd: oldStart, newStart, newEnd: newStart };
    }
    before.append(saved, start, end);
    after.append(insertion);
  }

  flush(): void {}

  /** The hunks, once the whole file has been taken. */
  *lines(): Generator<DiffLine> {
    this.close(0);
    const { changes } = this;
    const [before, after] = [this.before.bytes, this.after.bytes];
    const passed = { bytes: 0, oldLines: 0, newLines: 0 };
    for (let first = 0, last = 0; first < changes.length; first = ++last) {
      const reach = (index: number, lines: number) =>
        skipLines(before, changes[index].oldEnd, lines);
      while (changes[last + 1]?.oldStart <= reach(last, 2 * CONTEXT_LINES)) last++;
      const start = skipLines(before, changes[first].oldStart, -CONTEXT_LINES);
      const end = reach(last, CONTEXT_LINES);
      const shift = (change: Change, side: 'Start' | 'End') =>
        change[`new${side}`] - change[`old${side}`];
      const oldCount = countLines(before, start, end);
      const newCount = countLines(
        after,
        start + shift(changes[first], 'Start'),
        end + shift(changes[last], 'End'),
      );
      const skipped = countLines(before, passed.bytes, start);
      const oldRange = formatRange(passed.oldLines + skipped, oldCount);
      const newRange = formatRange(passed.newLines + skipped, newCount);
      yield { sign: '@@', text: Buffer.from(` -${oldRange} +${newRange} @@\n`) };

      let position = start;
      for (const { oldStart, oldEnd, newStart, newEnd } of changes.slice(first, last + 1)) {
        yield* linesOf(' ', before, position, oldStart);
        yield* linesOf('-', before, oldStart, oldEnd);
        yield* linesOf('+', after, newStart, newEnd);
        position = oldEnd;
      }
      yield* linesOf(' ', before, position, end);
      passed.bytes = end;
      passed.oldLines += skipped + oldCount;
      passed.newLines += skipped + newCount;
    }
  }

  /** Ends the open change after `length` more bytes, which both sides have. */
  private close(length: number): void {
    const { open, changes, before, after } = this;
    if (!open) return;
    this.open = undefined;
    // After a replacement that ends both sides' lines, the next line is no part of the change.
    const endsLine = ({ bytes }: GrowingBytes, start: number) =>
      bytes.length === start || bytes.at(-1) === LINE_FEED;
    const rest = endsLine(before, open.oldStart) && endsLine(after, open.newStart) ? 0 : length;
    open.oldEnd = before.length + rest;
    open.newEnd = after.length + rest;
    if (before.bytes.subarray(open.oldStart).equals(after.bytes.subarray(open.newStart))) return;
    const last = changes.at(-1);
    if (last?.oldEnd !== open.oldStart) changes.push(open);
    else Object.assign(last, { oldEnd: open.oldEnd, newEnd: open.newEnd });
  }
}

/** The start of the line that is so many lines on, or back, from the one that starts here. */
function skipLines(bytes: Buffer, start: number, lines: number): number {
  let position = start;
  for (let line = 0; line < lines; line++)
    position = bytes.indexOf(LINE_FEED, position) + 1 || bytes.length;
  for (let line = 0; line > lines; line--) position = lineStart(bytes, position - 1, LINE_FEED);
  return position;
}

function countLines(bytes: Buffer, start: number, end: number): number {
  let lines = 0;
  for (let position = start; position < end; lines++) position = skipLines(bytes, position, 1);
  return lines;
}

function* linesOf(
  sign: DiffLine['sign'],
  bytes: Buffer,
  start: number,
  end: number,
): Generator<DiffLine> {
  for (let position = start; position < end; ) {
    const text = bytes.subarray(position, skipLines(bytes, position, 1));
    position += text.length;
    yield { sign, text };
  }
}

/** An empty range is named after the line before it. */
function formatRange(linesBefore: number, count: number): string {
  return count === 1 ? `${linesBefore + 1}` : `${linesBefore + Math.min(count, 1)},${count}`;
}
