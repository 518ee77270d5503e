import type { Text } from '../text/text.js';
import { copy } from '../text/text.js';
import { boundariesAt, completeLength, MAY_END, MAY_START } from '../text/words.js';
import { KeywordCursor } from './keyword-cursor.js';
import { ROOT } from './trie.js';

/** A character is at most this many units, in UTF-8 and so also in UTF-16. */
const LONGEST_CHARACTER = 4;

/**
 * Also feeds the trie the word boundaries between units. They depend on the characters on both
 * sides, which a chunk edge may part or cut.
 */
export class WholeWordCursor extends KeywordCursor {
  /** The last character that was read, then the start of one that has not fully arrived. */
  private carried: Text = '';
  private carriedRead = 0;

  override feed(chunk: Text, isLast: boolean): this {
    const text = this.carried.length > 0 ? join(this.carried, chunk) : chunk;
    const end = isLast ? text.length : completeLength(text);
    super.feed(text, isLast, this.carriedRead, end);
    this.base -= this.carriedRead;
    this.carriedRead = Math.min(end, LONGEST_CHARACTER);
    this.carried = copy(text, end - this.carriedRead);
    return this;
  }

  protected override settle(lastStart: number): void {
    const { text, end } = this;
    const { alphabet } = this.automaton;
    while (this.position - this.depth <= lastStart && this.position < end) {
      if (this.count >= this.capacity) return;
      const boundaries = boundariesAt(text, this.position);
      if (boundaries & MAY_END) this.take(MAY_END, 0);
      if (boundaries & MAY_START) this.take(MAY_START, 0);
      this.take(alphabet.symbolAt(text, this.position, 0), 1);
    }
  }

  protected override finish(): void {
    this.take(MAY_END, 0);
    super.finish();
  }

  /** Takes in a symbol that stands for `width` units of the text. */
  private take(symbol: number, width: number): void {
    const { trie, overlaps } = this.automaton;
    let next = trie.child(this.state, symbol);
    while (next === ROOT && this.state !== ROOT) {
      this.retreat();
      next = trie.child(this.state, symbol);
    }
    this.position += width;
    if (overlaps) this.reportSuffixes(next, this.position);
    this.state = next;
    this.leaveLeaves();
  }
}

function join(left: Text, right: Text): Text {
  if (typeof left === 'string') return left + right;
  const joined = new Uint8Array(left.length + right.length);
  joined.set(left);
  joined.set(right as Uint8Array, left.length);
  return joined;
}
