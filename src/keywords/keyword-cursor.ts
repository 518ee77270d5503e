import { type Filter, FilteredCursor } from '../scan/filtered-cursor.js';
import type { Match } from '../scan/types.js';
import type { Text } from '../text/text.js';
import type { Automaton } from './automaton.js';
import { pairIndex } from './links.js';
import { NO_KEYWORD, ROOT } from './trie.js';

/** Walks the trie over the text. Its state is a node. */
export class KeywordCursor extends FilteredCursor<Text> {
  /** A step through a trie is slow enough for a filter to pay if it skips anything at all. */
  protected override readonly candidateCost = 1;
  private readonly keywordIndexes: number[] = [];

  constructor(protected readonly automaton: Automaton) {
    super();
  }

  override matchAt(index: number): Match {
    const start = this.starts[index];
    const keywordIndex = this.keywordIndexes[index];
    return { start, end: start + this.automaton.lengths.at(keywordIndex), keywordIndex };
  }

  protected get depth(): number {
    return this.automaton.trie.depths.at(this.state);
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
    // Where the node's prefix starts. Going down the trie leaves it as it is.
    let start = state === ROOT ? position : position - trie.depths.at(state);
    if (start > lastStart) return;
    while (position < end) {
      const next = trie.child(state, alphabet.symbolAt(text, position, unitBefore));
      if (next !== ROOT) {
        state = next;
        position++;
        if (!overlaps || reports.at(state) === NO_KEYWORD) continue;
        this.reportSuffixes(state, position);
      } else if (state === ROOT) {
        start = ++position;
      } else {
        state = this.fallBack(state, start);
        start = state === ROOT ? position : position - trie.depths.at(state);
      }
      if (start > lastStart || this.count >= this.capacity) break;
    }
    this.position = position;
    this.state = state;
    if (position === end) this.leaveLeaves();
  }

  protected override finish(): void {
    while (this.state !== ROOT) this.retreat();
  }

  /** A leaf cannot go on, so falling back at once decides its text without waiting for more. */
  protected leaveLeaves(): void {
    while (this.state !== ROOT && this.automaton.trie.isLeaf(this.state)) this.retreat();
  }

  protected retreat(): void {
    this.state = this.fallBack(this.state, this.position - this.depth);
  }

  /** Gives up a node's prefix, which begins at `start` in the chunk. */
  private fallBack(node: number, start: number): number {
    const { links, overlaps } = this.automaton;
    const report = overlaps ? NO_KEYWORD : links.reports.at(node);
    if (report > NO_KEYWORD) this.report(report, this.base + start);
    else if (report < NO_KEYWORD) this.reportPairs(report, this.base + start);
    return links.fallbacks.at(node);
  }

  protected reportSuffixes(node: number, end: number): void {
    const { links, lengths } = this.automaton;
    for (
      let keyword = links.reports.at(node);
      keyword !== NO_KEYWORD;
      keyword = links.rest.at(keyword)
    ) {
      this.report(keyword, this.base + end - lengths.at(keyword));
    }
  }

  /** Pairs nest as deep as a keyword is long, so this keeps a stack of its own. */
  private reportPairs(reference: number, offset: number): void {
    const { rest } = this.automaton.links;
    const stack = [reference, offset];
    while (stack.length > 0) {
      const start = stack.pop() as number;
      let report = stack.pop() as number;
      for (; report < NO_KEYWORD; report = rest.at(pairIndex(report))) {
        stack.push(rest.at(pairIndex(report) + 1), start + rest.at(pairIndex(report) + 2));
      }
      if (report !== NO_KEYWORD) this.report(report, start);
    }
  }

  private report(keywordIndex: number, start: number): void {
    this.keywordIndexes[this.count] = keywordIndex;
    this.starts[this.count++] = start;
  }
}
