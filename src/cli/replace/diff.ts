// --diff: the replacements of a file as a unified diff, which `patch -p1` and `git apply` read. It is
// made of the file's own bytes, so it does to a file in any encoding what --in-place does.
import { count } from '../../index.js';
import { ByteQueue, CARRIAGE_RETURN, LINE_FEED, lineStart } from '../files/bytes.js';
import type { Output } from '../files/rewrite.js';
import { escapeLine, isTerminal } from '../terminal.js';
import type { Writer } from '../writer.js';

const CONTEXT_LINES = 3;
/** The file is held whole, before and after. A larger one has no reader for its diff. */
const LIMIT_MEBIBYTES = 256;
/** Git's colours, by what a line starts with. */
const STYLES = { '--- ': '1', '+++ ': '1', '@@': '36', '-': '31', '+': '32', ' ': '' };
const LINE_END = Uint8Array.of(LINE_FEED);

/** Whole lines of the old bytes, and the lines of the new bytes that stand for them. */
interface Change {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** Takes one file at a time: `start`, then the whole file as an `Output`, then `print`. */
export class Diff implements Output {
  private readonly before = new ByteQueue();
  private readonly after = new ByteQueue();
  private changes: Change[] = [];
  /** The last change, until a line feed that both sides keep has ended it. */
  private open: Change | undefined;
  private readonly isTerminal = isTerminal('stdout');

  constructor(
    private readonly writer: Writer,
    private readonly usesColor: boolean,
  ) {}

  /** `size` is that of the file, if it is known. */
  start(size = 0): this {
    checkSize(size);
    this.before.length = this.after.length = 0;
    this.changes = [];
    this.open = undefined;
    return this;
  }

  keep(saved: Buffer, start: number, end: number): void {
    const length = this.open ? saved.subarray(start, end).indexOf(LINE_FEED) + 1 : 0;
    if (length > 0) this.close(length);
    this.append(saved, start, end, saved.subarray(start, end));
  }

  replace(saved: Buffer, start: number, end: number, insertion: Buffer): void {
    const { before, after } = this;
    if (!this.open) {
      const oldStart = lineStart(before.room, before.length, LINE_FEED);
      const newStart = after.length - (before.length - oldStart);
      this.open = { oldStart, oldEnd: oldStart, newStart, newEnd: newStart };
    }
    this.append(saved, start, end, insertion);
  }

  flush(): void {}

  /** `name` holds the bytes of a path as Latin-1. */
  print(name: string): void {
    this.close(0);
    const { changes } = this;
    if (changes.length === 0) return;
    const [before, after] = [this.before.bytes, this.after.bytes];
    this.printLines('--- ', formatName(`a/${name}`));
    this.printLines('+++ ', formatName(`b/${name}`));

    /** Where the last hunk ended in the old bytes, and after how many lines of each side. */
    let [position, oldLines, newLines] = [0, 0, 0];
    for (let first = 0, last = 0; first < changes.length; first = ++last) {
      const reach = (lines: number) => skipLines(before, changes[last].oldEnd, lines);
      while (last + 1 < changes.length && changes[last + 1].oldStart <= reach(2 * CONTEXT_LINES))
        last++;
      const start = skipLines(before, changes[first].oldStart, -CONTEXT_LINES);
      const end = reach(CONTEXT_LINES);
      const skipped = count(before.subarray(position, start), LINE_END);
      const oldCount = countLines(before, start, end);
      const newCount = countLines(
        after,
        changes[first].newStart - (changes[first].oldStart - start),
        changes[last].newEnd + (end - changes[last].oldEnd),
      );
      const oldRange = formatRange(oldLines + skipped, oldCount);
      const newRange = formatRange(newLines + skipped, newCount);
      this.printLines('@@', Buffer.from(` -${oldRange} +${newRange} @@\n`));

      position = start;
      for (const { oldStart, oldEnd, newStart, newEnd } of changes.slice(first, last + 1)) {
        this.printLines(' ', before, position, oldStart);
        this.printLines('-', before, oldStart, oldEnd);
        this.printLines('+', after, newStart, newEnd);
        position = oldEnd;
      }
      this.printLines(' ', before, position, end);
      position = end;
      oldLines += skipped + oldCount;
      newLines += skipped + newCount;
    }
    this.writer.flush();
  }

  private append(saved: Buffer, start: number, end: number, replacement: Buffer): void {
    const { before, after } = this;
    checkSize(Math.max(before.length + end - start, after.length + replacement.length));
    before.append(saved, start, end);
    after.append(replacement);
  }

  /** Ends the open change after `length` more bytes, which both sides have. */
  private close(length: number): void {
    const { open, changes, before, after } = this;
    if (!open) return;
    this.open = undefined;
    // After a replacement that ends both sides' lines, the next line is no part of the change.
    const isWhole = endsLine(before, open.oldStart) && endsLine(after, open.newStart);
    open.oldEnd = before.length + (isWhole ? 0 : length);
    open.newEnd = after.length + (isWhole ? 0 : length);
    const { oldStart, newStart } = open;
    if (!before.room.compare(after.room, newStart, after.length, oldStart, before.length)) return;
    const last = changes.at(-1);
    if (last?.oldEnd !== oldStart) changes.push(open);
    else Object.assign(last, { oldEnd: open.oldEnd, newEnd: open.newEnd });
  }

  private printLines(sign: keyof typeof STYLES, bytes: Buffer, from = 0, to = bytes.length): void {
    const { writer } = this;
    const style = this.usesColor && STYLES[sign];
    for (let start = from, end = 0; start < to; start = end) {
      end = skipLines(bytes, start, 1);
      const isEnded = bytes[end - 1] === LINE_FEED;
      let textEnd = isEnded ? end - 1 : end;
      if (isEnded && textEnd > start && bytes[textEnd - 1] === CARRIAGE_RETURN) textEnd--;
      writer.text(style ? `\x1b[${style}m${sign}` : sign);
      if (this.isTerminal) writer.transformed(bytes.subarray(start, textEnd), escapeLine);
      else writer.range(bytes, start, textEnd);
      if (style) writer.text('\x1b[m');
      writer.range(bytes, textEnd, end);
      if (!isEnded) writer.text('\n\\ No newline at end of file\n');
    }
  }
}

function checkSize(size: number): void {
  if (size <= LIMIT_MEBIBYTES * 2 ** 20) return;
  throw new Error(`is too large for --diff (over ${LIMIT_MEBIBYTES} MiB); use --dry-run`);
}

/** Whether the bytes from `start` on are whole lines. */
function endsLine({ room, length }: ByteQueue, start: number): boolean {
  return length === start || room[length - 1] === LINE_FEED;
}

/** The start of the line that is so many lines on, or back, from the one that starts here. */
function skipLines(bytes: Buffer, start: number, lines: number): number {
  let position = start;
  for (let line = 0; line < lines; line++)
    position = bytes.indexOf(LINE_FEED, position) + 1 || bytes.length;
  for (let line = 0; line > lines; line--) position = lineStart(bytes, position - 1, LINE_FEED);
  return position;
}

/** A last line counts even if it has no line feed. */
function countLines(bytes: Buffer, start: number, end: number): number {
  return start === end ? 0 : count(bytes.subarray(start, end - 1), LINE_END) + 1;
}

/** An empty range is named after the line before it. */
function formatRange(linesBefore: number, lines: number): string {
  return lines === 1 ? `${linesBefore + 1}` : `${linesBefore + Math.min(lines, 1)},${lines}`;
}

/** A tab shows where a name with spaces ends. Stranger names are quoted as in C. */
function formatName(name: string): Buffer {
  const escaped = name.replace(/[^ -~\x80-\xff]|["\\]| $/g, (character) => {
    return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  const field = escaped === name ? name + (name.includes(' ') ? '\t' : '') : `"${escaped}"`;
  return Buffer.from(`${field}\n`, 'latin1');
}
