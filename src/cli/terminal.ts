import { fstatSync } from 'node:fs';

export const COLOR_CHOICES = ['auto', 'always', 'never'] as const;
export type ColorChoice = (typeof COLOR_CHOICES)[number];

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

export function isTerminal(stream: keyof typeof DESCRIPTORS): boolean {
  // Touching process.stdout loads Node's socket modules and makes a pipe non-blocking.
  return fstatSync(DESCRIPTORS[stream]).isCharacterDevice() && process[stream].isTTY === true;
}

/** Whether to colour standard output. An explicit choice outranks `NO_COLOR`. */
export function usesColor(choice: ColorChoice = 'auto'): boolean {
  if (choice !== 'auto') return choice === 'always';
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal('stdout');
}

/** Wraps text in an SGR style, such as `'32'` for green or `'01;31'` for bold red. */
export function paint(style: string, text: string): string {
  return `\x1b[${style}m${text}\x1b[m`;
}

/** The characters that a terminal would obey: controls, and those that reorder text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => {
    const code = character.charCodeAt(0);
    const digits = code.toString(16).padStart(2, '0');
    const short = { '\t': '\\t', '\n': '\\n', '\r': '\\r' }[character];
    return short ?? (code > 0xff ? `\\u${digits}` : `\\x${digits}`);
  });
}

/** On a terminal a line keeps its tabs and its line end, and no other control. */
export function escapeLine(text: string): string {
  return text.replace(/\r\n|[^\t\n -~]/g, (part) => (part[1] ? part : escapeControls(part)));
}

/** One line of JSON, with the controls escaped that `JSON.stringify` leaves raw. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
