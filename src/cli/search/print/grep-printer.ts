// Results as GNU grep prints them, down to the colour codes.

import { bytesOf, pathOf, readable } from '../../arguments.js';
import { NO_BYTES, withoutLineEnd } from '../../files/bytes.js';
import { UTF8 } from '../../files/detect-encoding.js';
import { LONGEST_PREFIX, loadLines } from '../../files/line-kernel.js';
import type { Text } from '../../files/text.js';
import { warn } from '../../output.js';
import { escapeControls, escapeLine, isTerminal } from '../../terminal.js';
import type { Writer } from '../../writer.js';
import type { Line } from '../context.js';
import type { Query } from '../query.js';
import type { Settings } from '../settings.js';
import { type Colors, NO_COLORS, readColors } from './colors.js';
import type { Origin, Printer, Ranking } from './printer.js';

/** For a pipe, -T leaves room for the largest number that grep can count to. */
const WIDEST_NUMBER = 19;

export class GrepPrinter implements Printer {
  private readonly isTerminal = isTerminal('stdout');
  private readonly colors: Colors;
  private hasPrinted = false;
  /** A name is printed for each line of a file, and encoded only once. */
  private lastName = { name: '', bytes: NO_BYTES };

  constructor(
    private readonly query: Query,
    private readonly settings: Settings,
    private readonly writer: Writer,
  ) {
    this.colors = settings.color ? readColors(process.env) : NO_COLORS;
  }

  line(origin: Origin, line: Line, text: Text): void {
    const { colors, writer } = this;
    const { invert, onlyMatching, hasContext, groupSeparator, lineEnd } = this.settings;
    if (hasContext && line.followsGap && this.hasPrinted && groupSeparator !== undefined) {
      this.startStyle(colors.se);
      writer.bytes(bytesOf(groupSeparator));
      this.endStyle(colors.se);
      writer.text('\n');
    }
    this.hasPrinted = true;

    const hasMatches = line.isSelected !== invert;
    const matchStyle = line.isSelected ? colors.ms : colors.mc;
    if (onlyMatching) {
      if (!hasMatches) return;
      for (const { start, end } of this.query.matchesIn(line.bytes)) {
        this.linePrefix(origin, line, text, text.fileOffset(line.start + start));
        this.styledContent(matchStyle, line.bytes.subarray(start, end));
        writer.text(String.fromCharCode(lineEnd));
      }
      return;
    }
    // A line of UTF-8 is printed byte for byte, so the first keeps the file's byte order mark.
    const keepsMark = line.start === 0 && text.encoding === UTF8;
    this.linePrefix(
      origin,
      line,
      text,
      keepsMark ? 0 : text.fileOffset(line.start),
      line.bytes.length === 1,
    );
    if (keepsMark && !this.isTerminal) writer.bytes(text.byteOrderMark);
    const lineStyle = line.isSelected !== (invert && colors.rv) ? colors.sl : colors.cx;
    this.styledLine(line.bytes, lineStyle, hasMatches ? matchStyle : '');
  }

  lines(
    { name, showsName }: Origin,
    block: Buffer,
    ends: Uint32Array,
    linesBefore: number,
  ): boolean {
    const { settings, writer } = this;
    const { color, hasContext, onlyMatching, showsOffsets, alignsTabs } = settings;
    if (this.isTerminal || color || hasContext || onlyMatching || showsOffsets || alignsTabs)
      return false;
    const prefix = bytesOf(showsName ? name + (settings.endsNamesWithNull ? '\0' : ':') : '');
    const kernel = prefix.length <= LONGEST_PREFIX && loadLines(block, settings.lineEnd);
    if (!kernel) return false;
    const first = settings.showsLineNumbers ? linesBefore : undefined;
    for (const bytes of kernel.copyLines(ends, prefix, first)) writer.bytes(bytes);
    return true;
  }

  match(origin: Origin, start: number, _end: number, pattern: number): void {
    this.namePrefix(origin, ':');
    this.numberPrefix(this.colors.bn, start, ':');
    this.styled(this.colors.ms, escapeControls(this.query.patterns[pattern]));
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
    this.styled(this.colors.ln, ` ${keywords}, ${total} ${total === 1 ? 'match' : 'matches'}`);
    this.styled(this.colors.se, ': ');
    this.styledLine(Buffer.from(`${snippet}\n`), '', this.colors.ms);
  }

  private linePrefix(
    origin: Origin,
    line: Line,
    text: Text,
    offset: number,
    isEmpty = false,
  ): void {
    const { showsLineNumbers, showsOffsets, alignsTabs } = this.settings;
    const separator = line.isSelected ? ':' : '-';
    let width = 0;
    if (alignsTabs)
      width = text.size ? `${text.size + Number(showsLineNumbers)}`.length : WIDEST_NUMBER;
    this.namePrefix(origin, separator);
    if (showsLineNumbers) this.numberPrefix(this.colors.ln, line.number, separator, width);
    if (showsOffsets) this.numberPrefix(this.colors.bn, offset, separator, width);
    const hasPrefix = origin.showsName || showsLineNumbers || showsOffsets;
    if (alignsTabs && hasPrefix && !isEmpty) this.writer.text('\t');
  }

  private namePrefix({ name, showsName }: Origin, separator: string): void {
    if (!showsName) return;
    this.fileName(name);
    if (this.settings.endsNamesWithNull) this.writer.text('\0');
    else this.styled(this.colors.se, separator);
  }

  private numberPrefix(style: string, number: number, separator: string, width = 0): void {
    this.startStyle(style);
    if (width > 0) this.writer.text(`${number}`.padStart(width));
    else this.writer.number(number);
    this.endStyle(style);
    this.styled(this.colors.se, separator);
  }

  private fileName(name: string): void {
    if (name !== this.lastName.name) {
      const bytes = this.isTerminal ? escapeControls(readable(name)) : pathOf(name);
      this.lastName = { name, bytes: Buffer.from(bytes) };
    }
    this.startStyle(this.colors.fn);
    this.writer.bytes(this.lastName.bytes);
    this.endStyle(this.colors.fn);
  }

  private styledLine(bytes: Buffer, lineStyle: string, matchStyle: string): void {
    let written = 0;
    if (matchStyle) {
      for (const { start, end } of this.query.matchesIn(bytes)) {
        if (end <= written) continue;
        this.startStyle(lineStyle);
        if (start > written) this.content(bytes.subarray(written, start));
        this.styledContent(matchStyle, bytes.subarray(Math.max(start, written), end));
        written = end;
      }
    }
    const end = lineStyle ? withoutLineEnd(bytes).length : 0;
    if (end > written) {
      this.styledContent(lineStyle, bytes.subarray(written, end));
      written = end;
    }
    this.content(written > 0 ? bytes.subarray(written) : bytes);
  }

  private styledContent(style: string, bytes: Buffer): void {
    this.startStyle(style);
    this.content(bytes);
    this.endStyle(style);
  }

  private content(bytes: Buffer): void {
    if (this.isTerminal) this.writer.transformed(bytes, escapeLine);
    else this.writer.bytes(bytes);
  }

  private styled(style: string, text: string): void {
    this.startStyle(style);
    this.writer.text(text);
    this.endStyle(style);
  }

  private startStyle(style: string): void {
    if (style) this.writer.text(`\x1b[${style}m${this.colors.ne ? '' : '\x1b[K'}`);
  }

  private endStyle(style: string): void {
    if (style) this.writer.text(this.colors.ne ? '\x1b[m' : '\x1b[m\x1b[K');
  }
}
