// Lets finished lines out although their last characters could begin a secret that is wrapped.
import type { Text } from '../../text/text.js';
import { toByteString } from './forms.js';

/** This many characters of a secret or a form hardly end a line by chance. */
const SHORTEST_HELD = 8;
/** Undecided text that is longer holds more characters than that, even among many colours. */
const LONGEST_RELEASED = 1024;

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with ESC.
const LINE_ENDS_AND_COLOURS = /[\r\n]|\x1b[[(][\d;:]*[mKB]/g;

/** Keeps the undecided end of a stream, to tell how much of it may leave. */
export class LiveLines {
  private chunk: Text = '';
  private length = 0;
  /** The end of the chunks before, with one character for each unit. */
  private undecided = '';

  /** `isLive` is asked after each chunk. */
  constructor(private readonly isLive: () => boolean) {}

  feed(chunk: Text): void {
    this.chunk = chunk;
    this.length += chunk.length;
  }

  /** Call it once for each chunk. Gives the offset up to which the text may leave: `decided` or more. */
  release(decided: number): number {
    const { chunk, length } = this;
    const wanted = Math.min(length - decided, LONGEST_RELEASED);
    const from = Math.max(chunk.length - wanted, 0);
    const isString = typeof chunk === 'string';
    const text =
      this.undecided + (isString ? chunk.slice(from) : toByteString(chunk.subarray(from)));
    this.undecided = text.slice(Math.max(text.length - wanted, 0));
    if (this.undecided.length < length - decided || !this.isLive()) return decided;

    const lineEnd =
      Math.max(this.undecided.lastIndexOf('\n'), this.undecided.lastIndexOf('\r')) + 1;
    const characters = this.undecided
      .slice(0, lineEnd)
      .replace(LINE_ENDS_AND_COLOURS, '')
      .replace(isString ? /[\udc00-\udfff]/g : /[\x80-\xbf]/g, '');
    return characters.length < SHORTEST_HELD ? decided + lineEnd : decided;
  }
}
