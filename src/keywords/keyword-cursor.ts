import { Cursor, type Filter } from '../search/cursor.js';
import type { Match, Text } from '../search/types.js';
import type { Automaton } from './automaton.js';
import { pairIndex } from './links.js';
import { NO_KEYWORD, ROOT } from './trie.js';

/** Walks the trie over the text. Its state is a node. */
export class KeywordCursor extends Cursor<Text> {
  /** A step through a trie is slow enough for a filter to pay if it skips anything at all. */
  protected override readonly candidateCost = 1;
  private readonly keywordIndexes: number[] = [];

  constructor(protected readonly automaton: Automaton) {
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

  /** Each turn either reads a unit or falls back, exactly as KMP's do. */
  protected settle(lastStart: number): void {
    const { text, end, unitBefore } = this;
    const { alphabet, trie, overlaps } = this.automaton;
    const { reports } = this.automaton.links;
    let { position, state } = this;
    if (position - trie.depths[state] > lastStart) return;
    while (position < end) {
      const next = trie.child(state, alphabet.symbolAt(text, position, unitBefore));
      if (next !== ROOT) {
        state = next;
        position++;
        if (!overlaps || reports[state] === NO_KEYWORD) continue;
        this.reportSuffixes(state, position);
      } else if (state === ROOT) {
        position++;
      } else {
        state = this.fallBack(state, position);
      }
      if (position - trie.depths[state] > lastStart || this.count >= this.capacity) break;
    }
    this.position = position;
    this.state = position < end ? state : this.leaveLeaves(state, end);
  }

  protected override finish(): void {
    while (this.state !== ROOT) this.state = this.fallBack(this.state, this.end);
  }

  /** A leaf cannot go on, so falling back at once decides its text without waiting for more. */
  protected leaveLeaves(node: number, end: number): number {
    while (node !== ROOT && this.automaton.trie.isLeaf(node)) node = this.fallBack(node, end);
    return node;
  }

  /** Gives up a node's prefix, which ends at `end` in the chunk. */
  protected fallBack(node: number, end: number): number {
    const { trie, links, overlaps } = this.automaton;
    const report = links.reports[node];
    if (report !== NO_KEYWORD && !overlaps) {
      const start = this.base + end - trie.depths[node];
      if (report > NO_KEYWORD) this.report(report, start);
      else this.reportPairs(report, start);
    }
    return links.fallbacks[node];
  }

  protected reportSuffixes(node: number, end: number): void {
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
