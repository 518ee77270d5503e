import { print } from '../output.js';

/** One line of JSON, with the controls escaped that `JSON.stringify` would leave for a terminal. */
export function printJson(value: unknown): void {
  const spellOut = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(`${JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}]/gu, spellOut)}\n`);
}
