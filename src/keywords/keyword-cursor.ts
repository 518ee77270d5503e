import { BATCH_SIZE, Cursor, type Filter } from '../search/cursor.js';
import { copy } from '../search/text.js';
import type { Match, Text } from '../search/types.js';
import type { Automaton } from './automaton.js';
import { pairIndex } from './links.js';
import { NO_KEYWORD, ROOT } from './trie.js';
import { boundariesAt, completeLength, MAY_END, MAY_START } from './words.js';

/** Walks the trie over the text. Its state is a node. */
export class KeywordCursor extends Cursor<Text> {
  private readonly keywordIndexes: number[] = [];

  constructor(private readonly automaton: Automaton) {
    super();
  }

  matchAt(index: number): Match {
    const start = this.starts[index];
    const keywordIndex = this.keywordIndexes[index];
    return { start, end: start + this.automaton.lengths[keywordIndex], keywordIndex };
  }

  protected get depth(): number {
    return this.automaton.trie.depths[this.state];
  }

  protected override createFilter(): Filter | undefined {
    return this.automaton.filter();
  }

  protected settle(lastStart: number): void {
    const { text, end } = this;
    const { alphabet } = this.automaton;
    const { depths } = this.automaton.trie;
    let { position, state } = this;
    while (position - depths[state] <= lastStart && position < end && this.count < BATCH_SIZE) {
      if (alphabet.wholeWord) {
        const boundaries = boundariesAt(text, position);
        if (boundaries & MAY_END) state = this.advance(state, MAY_END, position, position);
        if (boundaries & MAY_START) state = this.advance(state, MAY_START, position, position);
      }
      const symbol = alphabet.symbolAt(text, position, this.unitBefore);
      state = this.advance(state, symbol, position, ++position);
    }
    this.position = position;
    this.state = state;
  }

  protected override finish(): void {
    const { alphabet } = this.automaton;
    if (alphabet.wholeWord) this.state = this.advance(this.state, MAY_END, this.end, this.end);
    while (this.state !== ROOT) this.state = this.fallBack(this.state, this.end);
  }

  /** KMP's step, for a symbol that lies from `from` to `to` in the chunk. */
  private advance(state: number, symbol: number, from: number, to: number): number {
    const { trie, overlaps } = this.automaton;
    let next = trie.child(state, symbol);
    while (next === ROOT) {
      if (state === ROOT) return ROOT;
      state = this.fallBack(state, from);
      next = trie.child(state, symbol);
    }
    if (overlaps) this.reportSuffixes(next, to);
    // A leaf cannot go on, so falling back now decides its text without waiting for more.
    while (next !== ROOT && trie.isLeaf(next)) next = this.fallBack(next, to);
    return next;
  }

  /** Gives up a node's prefix, which ends at `end` in the chunk. */
  private fallBack(node: number, end: number): number {
    const { trie, links, overlaps } = this.automaton;
    const report = links.reports[node];
    if (report !== NO_KEYWORD && !overlaps) {
      const start = this.base + end - trie.depths[node];
      if (report > NO_KEYWORD) this.report(report, start);
      else this.reportPairs(report, start);
    }
    return links.fallbacks[node];
  }

  private reportSuffixes(node: number, end: number): void {
    const { links, lengths } = this.automaton;
    for (let keyword = links.reports[node]; keyword !== NO_KEYWORD; keyword = links.rest[keyword]) {
      this.report(keyword, this.base + end - lengths[keyword]);
    }
  }

  /** Pairs nest as deep as a keyword is long, so this keeps a stack of its own. */
  private reportPairs(reference: number, offset: number): void {
    const { rest } = this.automaton.links;
    const stack = [reference, offset];
    while (stack.length > 0) {
      const start = stack.pop() as number;
      let report = stack.pop() as number;
      for (; report < NO_KEYWORD; report = rest[pairIndex(report)]) {
        stack.push(rest[pairIndex(report) + 1], start + rest[pairIndex(report) + 2]);
      }
      if (report !== NO_KEYWORD) this.report(report, start);
    }
  }

  private report(keywordIndex: number, start: number): void {
    this.keywordIndexes[this.count] = keywordIndex;
    this.starts[this.count++] = start;
  }
}

/** A character is at most this many units, in UTF-8 and so also in UTF-16. */
const LONGEST_CHARACTER = 4;

/** Word boundaries depend on the characters on both sides, which a chunk edge may part or cut. */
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
}

function join(left: Text, right: Text): Text {
  if (typeof left === 'string') return left + right;
  const joined = new Uint8Array(left.length + right.length);
  joined.set(left);
  joined.set(right as Uint8Array, left.length);
  return joined;
}
