import { type Text, unitAt } from '../../text/text.js';

/** One character of `\s` as UTF-8, with a character for each byte. */
const SPACE_IN_BYTES =
  /^(?:[\t-\r ]|\xc2\xa0|\xe1\x9a\x80|\xe2\x80[\x80-\x8a\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf)$/;

/** Measures the white space that a stream begins with: what `trimStart` would remove. */
export class LeadingSpace {
  /** The units of it that have come so far. */
  length = 0;
  /** The units after those. They may be the first bytes of a space that a chunk edge has cut. */
  private next = '';

  feed(chunk: Text): void {
    const [space, longest] = typeof chunk === 'string' ? [/\s/, 1] : [SPACE_IN_BYTES, 3];
    for (let index = 0; index < chunk.length && this.next.length < longest; index++) {
      this.next += String.fromCharCode(unitAt(chunk, index));
      if (space.test(this.next)) {
        this.length += this.next.length;
        this.next = '';
      }
    }
  }
}
