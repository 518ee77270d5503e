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

/** English breaks after a space, and Chinese between characters but not before punctuation. */
const BREAKS = /(?<= )|(?<=[\p{sc=Han}，：；、])(?=[\p{sc=Han}“])/u;

/** Breaks a sentence into indented lines that fit the screen. */
export function wrap(sentence: string, indent = 0): string[] {
  const room = screenWidth() - indent;
  const lines: string[] = [];
  for (const word of sentence.split(BREAKS)) {
    const last = lines.length - 1;
    if (last >= 0 && stringWidth(lines[last] + word.trimEnd()) <= room) lines[last] += word;
    else lines.push(word);
  }
  return lines.map((line) => ' '.repeat(indent) + line);
}

export function printLines(lines: string[]): void {
  print(lines.map((line) => `${line.trimEnd()}\n`).join(''));
}

export function printJson(value: unknown): void {
  printLines([toJson(value)]);
}
