import { Cursor } from '../scan/cursor.js';
import type { KeywordKernel } from '../simd/keyword-kernel.js';
import { foldedAt } from '../text/case.js';
import { lengthOf, type Text, unitAt } from '../text/text.js';
import { isLowSurrogate } from './alphabet.js';
import type { Automaton } from './automaton.js';
import { pairIndex } from './links.js';
import { childOf, isLeaf, NO_KEYWORD, ROOT } from './trie.js';

/** A call of the kernel costs about as much as this many steps of the automaton. */
const SHORTEST_LAST_TILE = 8;
/** If more text follows, the kernel leaves about 8 units undecided, so a tile must be that much longer. */
const SHORTEST_TILE = 16;
/** Tiles double from this length, so that an early match costs little. */
const FIRST_TILE = 4096;
/** The same where the first match ends the search. */
const FIRST_TILE_FOR_ONE = 256;
/** What the chunk before left open is mostly decided within this many units. */
const EDGE_STRETCH = 4;
/** The automaton reads this much before it asks for the kernel again. */
const LONGEST_STRETCH = 4096;
/** After a tile that the kernel gave up on, the automaton reads this many times its length. */
const BACKOFF_FACTOR = 16;

/**
 * Aho-Corasick, whose state is a node of the trie. It hands whole tiles to the kernel where it can,
 * and itself reads the edges of chunks, short texts, and whatever the kernel gives up on.
 */
export class KeywordCursor extends Cursor<Text> {
  private readonly keywordIndexes: number[] = [];
  private state = ROOT;
  /** Tiles overlap, so this says which overlapping matches are known: those that end by here. */
  private reported = 0;
  /** The automaton reads up to here before the kernel is tried again. */
  private stretchEnd = 0;
  private tileLength = FIRST_TILE;
  /** The last unit of the chunk before, for a surrogate pair that the edge has cut, and of this. */
  private unitBefore = 0;
  private lastUnit = 0;

  constructor(
    private readonly automaton: Automaton,
    /** Where matches may overlap: all that end at a place, or only the longest. */
    private readonly wantsAll: boolean,
  ) {
    super();
  }

  endAt(index: number): number {
    return this.starts[index] + this.automaton.tables.lengths[this.keywordIndexes[index]];
  }

  override keywordAt(index: number): number {
    return this.keywordIndexes[index];
  }

  get decided(): number {
    return this.base + this.position - this.depth;
  }

  override feed(chunk: Text, isLast: boolean, from = 0, to = lengthOf(chunk)): this {
    super.feed(chunk, isLast, from, to);
    this.reported = this.stretchEnd = from;
    this.unitBefore = this.lastUnit;
    if (this.automaton.readsPairs && to > 0) this.lastUnit = unitAt(chunk, to - 1);
    return this;
  }

  /** It leaves a leaf too, which cannot go on: that decides its text without waiting for more. */
  override discardBefore(offset: number): void {
    const { cells } = this.automaton.tables;
    while (this.state !== ROOT && (this.decided < offset || isLeaf(cells, this.state))) {
      this.state = this.fallBack(this.state, this.position);
    }
  }

  override first(): boolean {
    this.tileLength = FIRST_TILE_FOR_ONE;
    return super.first();
  }

  override reset(): this {
    this.lastUnit = 0;
    this.tileLength = FIRST_TILE;
    return super.reset();
  }

  abandon(): void {
    this.position = this.end;
    this.state = ROOT;
  }

  protected read(wanted: number): void {
    while (this.count < wanted && this.position < this.end) {
      if (this.position < this.stretchEnd) this.walk(Math.min(this.stretchEnd, this.end));
      else this.advance();
    }
    if (this.position === this.end) this.discardBefore(this.isLastChunk ? this.base + this.end : 0);
  }

  private get depth(): number {
    return this.automaton.tables.depths[this.state];
  }

  /** Has the kernel search a tile, or else gives the automaton its next stretch. */
  private advance(): void {
    const { position, end } = this;
    // Reading the undecided text again from the root comes to the same as going on from the state.
    const start = position - this.depth;
    const shortest = this.isLastChunk ? SHORTEST_LAST_TILE : SHORTEST_TILE;
    if (start < this.from || end - position < shortest) {
      this.stretchEnd = position + (start < this.from ? EDGE_STRETCH : SHORTEST_TILE);
      return;
    }
    const kernel = this.automaton.requestKernel(Math.min(end - position, LONGEST_STRETCH));
    if (!kernel) {
      this.stretchEnd = position + LONGEST_STRETCH;
      return;
    }
    const length = Math.min(end - start, this.tileLength);
    this.tileLength = Math.min(2 * this.tileLength, kernel.tileLength);
    if (!this.searchTile(kernel, start, length))
      this.stretchEnd = position + BACKOFF_FACTOR * length;
    else if (start + length === end) this.stretchEnd = end;
  }

  /** False, with nothing changed, if the kernel gave up or left most of the tile undecided. */
  private searchTile(kernel: KeywordKernel, start: number, length: number): boolean {
    const { address, overlaps } = this.automaton;
    const isString = typeof this.text === 'string' ? 1 : 0;
    const isLast = this.isLastChunk && start + length === this.end ? 1 : 0;
    const reported = Math.max(this.reported, this.position) - start;
    kernel.loadTile(this.text, start, start + length);
    const found = overlaps
      ? kernel.functions.findOverlapping(
          address,
          length,
          isString,
          isLast,
          reported,
          this.wantsAll ? 1 : 0,
        )
      : kernel.functions.findLeftmost(address, length, isString, isLast);
    if (found < 0 || 2 * kernel.resume[0] < length) return false;

    this.reported = start + Math.max(reported, length);
    this.position = start + kernel.resume[0];
    this.state = ROOT;
    const offset = this.base + start;
    if (this.keepsStarts) this.reportTile(kernel, found, offset);
    else this.count += found;
    return true;
  }

  private reportTile(kernel: KeywordKernel, found: number, offset: number): void {
    const { starts, keywordIndexes, count } = this;
    const { starts: tileStarts, keywords } = kernel;
    for (let index = 0; index < found; index++) {
      starts[count + index] = offset + tileStarts[index];
      keywordIndexes[count + index] = keywords[index];
    }
    this.count += found;
  }

  /** Each turn either reads a unit or falls back, exactly as KMP's do. */
  private walk(to: number): void {
    const { text } = this;
    const { overlaps, readsPairs } = this.automaton;
    const { symbols, cells, reports } = this.automaton.tables;
    let { position, state } = this;
    while (position < to) {
      let unit = unitAt(text, position);
      if (readsPairs && isLowSurrogate(unit)) unit = foldedAt(text, position, this.unitBefore);
      const child = childOf(cells, state, unit < symbols.length ? symbols[unit] : 0);
      if (child !== ROOT || state === ROOT) {
        state = child;
        position++;
        if (!overlaps || reports[state] === NO_KEYWORD) continue;
        if (position > this.reported) this.reportSuffixes(state, position);
      } else {
        state = this.fallBack(state, position);
      }
      if (this.count >= this.capacity) break;
    }
    this.position = position;
    this.state = state;
  }

  /** Gives up the prefix of a node that was reached at `end`. */
  private fallBack(node: number, end: number): number {
    const { reports, depths, fallbacks } = this.automaton.tables;
    const report = this.automaton.overlaps ? NO_KEYWORD : reports[node];
    if (report > NO_KEYWORD) this.report(report, this.base + end - depths[node]);
    else if (report < NO_KEYWORD) this.reportPairs(report, this.base + end - depths[node]);
    return fallbacks[node];
  }

  private reportSuffixes(node: number, end: number): void {
    const { reports, moreReports, lengths } = this.automaton.tables;
    for (let keyword = reports[node]; keyword !== NO_KEYWORD; ) {
      this.report(keyword, this.base + end - lengths[keyword]);
      keyword = this.wantsAll ? moreReports[keyword] : NO_KEYWORD;
    }
  }

  /** Pairs nest as deep as a keyword is long, so this keeps a stack of its own. */
  private reportPairs(reference: number, offset: number): void {
    const { moreReports } = this.automaton.tables;
    const stack = [reference, offset];
    while (stack.length > 0) {
      const start = stack.pop() as number;
      let report = stack.pop() as number;
      for (; report < NO_KEYWORD; report = moreReports[pairIndex(report)]) {
        stack.push(moreReports[pairIndex(report) + 1], start + moreReports[pairIndex(report) + 2]);
      }
      if (report !== NO_KEYWORD) this.report(report, start);
    }
  }

  private report(keywordIndex: number, start: number): void {
    this.keywordIndexes[this.count] = keywordIndex;
    this.starts[this.count++] = start;
  }
}
