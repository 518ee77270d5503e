// Results as GNU grep prints them, down to the colour codes.
import { UTF8 } from '../../files/detect-encoding.js';
import type { Text } from '../../files/text.js';
import { warn } from '../../output.js';
import { escapeControls, isTerminal } from '../../terminal.js';
import type { Writer } from '../../writer.js';
import type { Line } from '../context.js';
import type { Query } from '../query.js';
import { lineFinder } from '../scan.js';
import type { Settings } from '../settings.js';
import type { Origin, Printer, Ranking } from './printer.js';

const STYLES = { match: '01;31', name: '35', number: '32', separator: '36' };
const RESET = '\x1b[m\x1b[K';

/** On a terminal a line keeps its tabs and its line end, and no other control. */
function escapeLine(text: string): string {
  return text.replace(/\r\n|[^\t\n -~]/g, (part) => (part[1] ? part : escapeControls(part)));
}

export class GrepPrinter implements Printer {
  private readonly find;
  private readonly isTerminal = isTerminal('stdout');
  private hasPrinted = false;

  constructor(
    private readonly query: Query,
    private readonly settings: Settings,
    private readonly writer: Writer,
  ) {
    this.find = lineFinder(query);
  }

  line(origin: Origin, line: Line, text: Text): void {
    const { color, invert, onlyMatching, hasContext } = this.settings;
    if (hasContext && line.followsGap && this.hasPrinted) {
      this.styled('separator', '--');
      this.writer.text('\n');
    }
    this.hasPrinted = true;

    const hasMatches = line.isSelected !== invert;
    if (onlyMatching) {
      if (!hasMatches) return;
      this.find(line.bytes, (start, end) => {
        this.linePrefix(origin, line, text.fileOffset(line.start + start));
        this.highlight(line.bytes.subarray(start, end));
        this.writer.text('\n');
      });
      return;
    }
    // A line of UTF-8 is printed byte for byte, so the first keeps the file's byte order mark.
    const keepsMark = line.start === 0 && text.encoding === UTF8;
    this.linePrefix(origin, line, keepsMark ? 0 : text.fileOffset(line.start));
    if (keepsMark && !this.isTerminal) this.writer.bytes(text.mark);
    if (color && hasMatches) this.highlightMatches(line.bytes);
    else this.content(line.bytes);
  }

  match(origin: Origin, start: number, _end: number, pattern: number): void {
    this.namePrefix(origin, ':');
    this.numberPrefix(start, ':');
    this.styled('match', escapeControls(this.query.patterns[pattern]));
    this.writer.text('\n');
  }

  count(origin: Origin, count: number): void {
    this.namePrefix(origin, ':');
    this.writer.text(`${count}\n`);
  }

  name({ name }: Origin): void {
    this.fileName(name);
    this.writer.text(this.settings.endsNamesWithNull ? '\0' : '\n');
  }

  binary({ name }: Origin): void {
    this.writer.flush();
    warn(`${name}: binary file matches`);
  }

  ranking({ name, counts, total, snippet }: Ranking): void {
    this.namePrefix({ name, showsName: true }, ':');
    const keywords = `${counts.size}/${this.query.patterns.length} keywords`;
    this.styled('number', ` ${keywords}, ${total} ${total === 1 ? 'match' : 'matches'}`);
    this.styled('separator', ': ');
    this.highlightMatches(Buffer.from(`${snippet}\n`));
  }

  private linePrefix(origin: Origin, line: Line, offset: number): void {
    const separator = line.isSelected ? ':' : '-';
    this.namePrefix(origin, separator);
    if (this.settings.showsLineNumbers) this.numberPrefix(line.number, separator);
    if (this.settings.showsOffsets) this.numberPrefix(offset, separator);
  }

  private namePrefix({ name, showsName }: Origin, separator: string): void {
    if (!showsName) return;
    this.fileName(name);
    if (this.settings.endsNamesWithNull) this.writer.text('\0');
    else this.styled('separator', separator);
  }

  private numberPrefix(number: number, separator: string): void {
    this.startStyle('number');
    this.writer.number(number);
    this.endStyle();
    this.styled('separator', separator);
  }

  private fileName(name: Buffer): void {
    this.startStyle('name');
    if (this.isTerminal) this.writer.transformed(name, escapeControls);
    else this.writer.bytes(name);
    this.endStyle();
  }

  private highlightMatches(bytes: Buffer): void {
    let written = 0;
    this.find(bytes, (start, end) => {
      if (end <= written) return;
      if (start > written) this.content(bytes.subarray(written, start));
      this.highlight(bytes.subarray(Math.max(start, written), end));
      written = end;
    });
    this.content(bytes.subarray(written));
  }

  private highlight(bytes: Buffer): void {
    this.startStyle('match');
    this.content(bytes);
    this.endStyle();
  }

  private content(bytes: Buffer): void {
    if (this.isTerminal) this.writer.transformed(bytes, escapeLine);
    else this.writer.bytes(bytes);
  }

  private styled(style: keyof typeof STYLES, text: string): void {
    this.startStyle(style);
    this.writer.text(text);
    this.endStyle();
  }

  private startStyle(style: keyof typeof STYLES): void {
    if (this.settings.color) this.writer.text(`\x1b[${STYLES[style]}m\x1b[K`);
  }

  private endStyle(): void {
    if (this.settings.color) this.writer.text(RESET);
  }
}
