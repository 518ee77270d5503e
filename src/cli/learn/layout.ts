// Lining things up by the columns they take on screen: two for a Chinese character or an emoji.

import stringWidth from 'string-width';
import { print } from '../output.js';
import { type ColorChoice, isTerminal, paint, toJson, usesColor } from '../terminal.js';

const STYLES = { equal: '32', different: '1;31', known: '33', faint: '2', strong: '1' };

export type Painter = (style: keyof typeof STYLES | undefined, text: string) => string;

export function painter(choice: ColorChoice | undefined): Painter {
  const isColored = usesColor(choice);
  return (style, text) => (isColored && style && text ? paint(STYLES[style], text) : text);
}

const WIDTH_OF_A_FILE = 100;

export function screenWidth(): number {
  return (isTerminal('stdout') && process.stdout.columns) || WIDTH_OF_A_FILE;
}

export function widest(texts: string[]): number {
  return Math.max(0, ...texts.map((text) => stringWidth(text)));
}

const padding = (text: string, width: number) => ' '.repeat(Math.max(0, width - stringWidth(text)));

export const alignLeft = (text: string, width: number) => text + padding(text, width);
export const alignRight = (text: string, width: number) => padding(text, width) + text;

/** Lines of `name  value`, with the values starting in one column. */
export function labelled(rows: [name: string, value: string][]): string[] {
  const width = widest(rows.map(([name]) => name));
  return rows.map(([name, value]) => `${alignLeft(name, width)}  ${value}`);
}

export function numbered(length: number, base: number): number[] {
  return Array.from({ length }, (_, index) => index + base);
}

export interface GridRow {
  name: string;
  cells: (string | number)[];
  tone?: 'strong' | 'faint';
  /** Set at the end of the row, if there is room. */
  note?: string;
}

/** A table as textbooks print it, cut into blocks if it is wider than the screen. */
export function drawGrid(rows: GridRow[], paint: Painter): string[] {
  const length = Math.max(...rows.map(({ cells }) => cells.length));
  const nameWidth = widest(rows.map(({ name }) => name));
  const cellWidth = widest([...new Set(rows.flatMap(({ cells }) => cells))].map(String)) + 1;
  const room = screenWidth() - nameWidth - 1;
  const perBlock = Math.max(1, Math.floor(room / cellWidth));
  const notes = rows.map(({ note = '' }) => note && `   ${note}`);
  const notesFit = length * cellWidth + widest(notes) <= room;
  const pad = cellPadder(cellWidth);

  const lines: string[] = [];
  for (let from = 0; from < length; from += perBlock) {
    if (from > 0) lines.push('');
    for (const [index, { name, cells, tone }] of rows.entries()) {
      const shown = cells.slice(from, from + perBlock).map(pad);
      const line = paint(tone, `${alignLeft(name, nameWidth)} ${shown.join('')}`);
      lines.push(line + paint('faint', notesFit ? notes[index] : ''));
    }
  }
  return lines;
}

/** Aligns cells to the right. Measuring is slow, and a long drawing is the same few cells over and over. */
export function cellPadder(width: number): (cell: string | number) => string {
  const padded = new Map<string | number, string>();
  return (cell) => {
    if (!padded.has(cell)) padded.set(cell, alignRight(String(cell), width));
    return padded.get(cell) as string;
  };
}

/** English breaks after a space, and Chinese between characters but not before punctuation. */
const BREAKS = /(?<= )|(?<=[\p{sc=Han}，：；、。])(?=[\p{sc=Han}“])/u;

export function breakLines(sentence: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(BREAKS).filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && stringWidth(lines[last] + word.trimEnd()) <= room) lines[last] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

/** Breaks a sentence into indented lines that fit the screen. */
export function wrap(sentence: string, indent = 0): string[] {
  return breakLines(sentence, screenWidth() - indent).map((line) => ' '.repeat(indent) + line);
}

export function printLines(lines: string[]): void {
  print(lines.map((line) => `${line.trimEnd()}\n`).join(''));
}

export function printJson(value: unknown): void {
  printLines([toJson(value)]);
}
