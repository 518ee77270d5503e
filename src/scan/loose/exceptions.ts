// The `except` option: a small Aho-Corasick automaton that reads only the text around candidates.
// Keywords have a much faster one, which a bundle that searches for one pattern must not pay for.
import { codePointEndingIn, foldCase } from '../../text/case.js';
import { CodePointTable } from '../../text/characters.js';
import { type FoldedText, NO_EDGE } from '../../text/folded-text.js';
import { type Text, unitAt } from '../../text/text.js';
import { Spans } from './spans.js';

const ROOT = 0;
/** The text so far ends in the beginning of an exception that would matter. */
export const UNKNOWN = -1;

/** A letter's variants differ only in their last unit. */
const foldedUnits = /* @__PURE__ */ new CodePointTable((letter) => {
  const folded = foldCase(letter);
  return folded.charCodeAt(folded.length - 1);
});

export class ExceptionTrie {
  /** For each node: its prefix's length, its longest proper suffix, and the longest exception it ends in. */
  readonly depths = [0];
  readonly fallbacks = [ROOT];
  readonly endings = [ROOT];
  /** By `node * 0x10000 + symbol`. */
  private readonly children = new Map<number, number>();

  /** A level at a time, so that each node's fallback is there before it. */
  constructor(
    exceptions: readonly Text[],
    private readonly ignoreCase: boolean,
    private readonly forBytes: boolean,
  ) {
    let paths = exceptions.map((text) => ({ text, node: ROOT }));
    for (let depth = 0; paths.length > 0; depth++) {
      paths = paths.filter(({ text }) => text.length > depth);
      for (const path of paths) {
        const { text, node: parent } = path;
        const symbol = this.symbolOf(unitAt(text, depth), unitAt(text, depth - 1));
        path.node = this.children.get(parent * 0x10000 + symbol) ?? this.addNode(parent, symbol);
        if (text.length === depth + 1) this.endings[path.node] = path.node;
      }
    }
  }

  symbolOf(unit: number, previous: number): number {
    if (!this.ignoreCase || (this.forBytes && unit >= 0x80)) return unit;
    return foldedUnits.at(codePointEndingIn(unit, previous));
  }

  step(from: number, symbol: number): number {
    for (let node = from; ; node = this.fallbacks[node]) {
      const child = this.children.get(node * 0x10000 + symbol);
      if (child !== undefined || node === ROOT) return child ?? ROOT;
    }
  }

  private addNode(parent: number, symbol: number): number {
    const node = this.depths.push(this.depths[parent] + 1) - 1;
    const fallback = parent === ROOT ? ROOT : this.step(this.fallbacks[parent], symbol);
    this.fallbacks.push(fallback);
    this.endings.push(this.endings[fallback]);
    this.children.set(parent * 0x10000 + symbol, node);
    return node;
  }
}

/** The exceptions in one text. It reads each unit at most once. */
export class Exceptions {
  private readonly found = new Spans();
  private position = 0;
  private node = ROOT;
  private previous = 0;

  constructor(
    private readonly trie: ExceptionTrie,
    private readonly longest: number,
    private readonly text: FoldedText,
  ) {}

  reset(): void {
    this.found.clear();
    this.position = this.node = this.previous = 0;
  }

  /** Forgets what can cover nothing from `position` on. */
  keepFrom(position: number): void {
    const { found } = this;
    while (!found.isEmpty && found.ends[found.head] <= position) found.head++;
    found.compact();
  }

  /**
   * How far the exceptions reach that start up to `start`: a match from there is excepted unless it
   * ends later. `UNKNOWN` if that is short of `end` so far, but more text could change it.
   */
  reach(start: number, end: number, mayGoOn: boolean): number {
    const { trie, found, text } = this;
    // What starts earlier than this cannot reach the match, and its text may be gone.
    const earliest = start - this.longest;
    while (this.node !== ROOT && this.position - trie.depths[this.node] < earliest) {
      this.node = trie.fallbacks[this.node];
    }
    if (this.position < earliest) {
      this.position = earliest;
      this.previous = 0;
    }
    while (this.position - trie.depths[this.node] <= start && this.position < text.length) {
      this.read();
    }
    let low = found.head;
    for (let high = found.tail; low < high; ) {
      const middle = (low + high) >> 1;
      if (found.starts[middle] <= start) low = middle + 1;
      else high = middle;
    }
    const reach = low > found.head ? found.ends[low - 1] : 0;
    const isOpen = mayGoOn && this.position - trie.depths[this.node] <= start;
    return isOpen && reach < end ? UNKNOWN : reach;
  }

  private read(): void {
    const { trie, text } = this;
    const unit = text.unitAt(this.position++);
    const end = this.position;
    this.node = trie.step(this.node, trie.symbolOf(unit, this.previous));
    this.previous = unit;
    let ending = trie.endings[this.node];
    if (ending === ROOT || text.endEdge(end) === NO_EDGE) return;
    while (ending !== ROOT && text.startEdge(end - trie.depths[ending]) === NO_EDGE) {
      ending = trie.endings[trie.fallbacks[ending]];
    }
    if (ending !== ROOT) this.found.addOutermost(end - trie.depths[ending], end, 0);
  }
}
