// --diff: the replacements of a file as a unified diff, which `patch -p1` and `git apply` read. It is
// made of the file's own bytes, so it does to a file in any encoding what --in-place does.
import { ByteQueue, LINE_FEED, lineStart } from '../files/bytes.js';
import type { Output } from '../files/rewrite.js';
import { print } from '../output.js';
import { escapeLine, isTerminal } from '../terminal.js';

const CONTEXT_LINES = 3;
/** The file is held whole, before and after. A larger one has no reader for its diff. */
const LIMIT_MEBIBYTES = 256;
/** Git's colours, by what a line starts with. */
const STYLES = { '--- ': '1', '+++ ': '1', '@@': '36', '-': '31', '+': '32', ' ': '' };
/** Lines are gathered into a string of about this length, which is quicker than writing each. */
const PIECE_LENGTH = 2 ** 16;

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

  private unprinted = '';

  constructor(private readonly usesColor: boolean) {}

  /** `size` is that of the file, if it is known. */
  start(size = 0): this {
    checkSize(size);
    this.before.length = this.after.length = 0;
    this.changes = [];
    this.open = undefined;
    return this;
  }

  keep(saved: Buffer, start: number, end: number): void {
    const kept = saved.subarray(start, end);
    const length = this.open ? kept.indexOf(LINE_FEED) + 1 : 0;
    if (length > 0) this.close(length);
    this.append(kept, kept);
  }

  replace(saved: Buffer, start: number, end: number, insertion: Buffer): void {
    const { before, after } = this;
    if (!this.open) {
      const oldStart = lineStart(before.buffer, before.length, LINE_FEED);
      const newStart = after.length - (before.length - oldStart);
      this.open = { oldStart, oldEnd: oldStart, newStart, newEnd: newStart };
    }
    this.append(saved.subarray(start, end), insertion);
  }

  flush(): void {}

  /** `name` holds the bytes of a path as Latin-1. */
  print(name: string): void {
    this.close(0);
    const { changes } = this;
    if (changes.length === 0) return;
    // Latin-1 carries any bytes, and strings are quicker to cut into lines.
    const before = this.before.buffer.toString('latin1', 0, this.before.length);
    const after = this.after.buffer.toString('latin1', 0, this.after.length);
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
      const skipped = countLines(before, position, start);
      const oldCount = countLines(before, start, end);
      const newCount = countLines(
        after,
        changes[first].newStart - (changes[first].oldStart - start),
        changes[last].newEnd + (end - changes[last].oldEnd),
      );
      const oldRange = formatRange(oldLines + skipped, oldCount);
      const newRange = formatRange(newLines + skipped, newCount);
      this.printLines('@@', ` -${oldRange} +${newRange} @@\n`);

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
    this.printPiece();
  }

  private append(old: Buffer, replacement: Buffer): void {
    const { before, after } = this;
    checkSize(Math.max(before.length + old.length, after.length + replacement.length));
    before.append(old);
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
    if (!before.buffer.compare(after.buffer, newStart, after.length, oldStart, before.length))
      return;
    const last = changes.at(-1);
    if (last?.oldEnd !== oldStart) changes.push(open);
    else Object.assign(last, { oldEnd: open.oldEnd, newEnd: open.newEnd });
  }

  private printLines(sign: keyof typeof STYLES, text: string, from = 0, to = text.length): void {
    const style = this.usesColor && STYLES[sign];
    for (let start = from, end = 0; start < to; start = end) {
      end = skipLines(text, start, 1);
      let line = sign + text.slice(start, end);
      if (this.isTerminal)
        line = Buffer.from(escapeLine(Buffer.from(line, 'latin1').toString())).toString('latin1');
      if (style) line = `\x1b[${style}m${line.replace(/\r?\n$|$/, '\x1b[m$&')}`;
      if (text[end - 1] !== '\n') line += '\n\\ No newline at end of file\n';
      this.unprinted += line;
      if (this.unprinted.length > PIECE_LENGTH) this.printPiece();
    }
  }

  private printPiece(): void {
    print(Buffer.from(this.unprinted, 'latin1'));
    this.unprinted = '';
  }
}

function checkSize(size: number): void {
  if (size <= LIMIT_MEBIBYTES * 2 ** 20) return;
  throw new Error(`is too large for --diff (over ${LIMIT_MEBIBYTES} MiB); use --dry-run`);
}

/** Whether the bytes from `start` on are whole lines. */
function endsLine({ buffer, length }: ByteQueue, start: number): boolean {
  return length === start || buffer[length - 1] === LINE_FEED;
}

/** The start of the line that is so many lines on, or back, from the one that starts here. */
function skipLines(text: string, start: number, lines: number): number {
  let position = start;
  for (let line = 0; line < lines; line++)
    position = text.indexOf('\n', position) + 1 || text.length;
  for (let line = 0; line > lines; line--)
    position = position > 1 ? text.lastIndexOf('\n', position - 2) + 1 : 0;
  return position;
}

function countLines(text: string, start: number, end: number): number {
  let lines = 0;
  for (let position = start; position < end; lines++) position = skipLines(text, position, 1);
  return lines;
}

/** An empty range is named after the line before it. */
function formatRange(linesBefore: number, lines: number): string {
  return lines === 1 ? `${linesBefore + 1}` : `${linesBefore + Math.min(lines, 1)},${lines}`;
}

/** A tab shows where a name with spaces ends. Stranger names are quoted as in C. */
function formatName(name: string): string {
  const escaped = name.replace(/[^ -~\x80-\xff]|["\\]| $/g, (character) => {
    return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  const field = escaped === name ? name + (name.includes(' ') ? '\t' : '') : `"${escaped}"`;
  return `${field}\n`;
}
