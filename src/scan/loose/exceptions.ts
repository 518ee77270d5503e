// The `except` option: a small Aho-Corasick automaton that reads only the text around candidates.
// Keywords have a much faster one, which a bundle that searches for one pattern must not pay for.
import { codePointEndingIn, foldCase } from '../../text/case.js';
import { CodePointTable } from '../../text/characters.js';
import { type FoldedPiece, NO_EDGE } from '../../text/folded-piece.js';
import { rank } from '../../text/rank.js';
import { type Text, unitAt } from '../../text/text.js';

/** A prefix of an exception. */
interface Node {
  depth: number;
  /** Its longest proper suffix that is a node too. The root has none. */
  fallback?: Node;
  /** The longest exception that it ends in. */
  ending?: Node;
}

/** A letter's variants differ only in their last unit. */
const foldedUnits = /* @__PURE__ */ new CodePointTable((letter) => {
  const folded = foldCase(letter);
  return folded.charCodeAt(folded.length - 1);
});

export class ExceptionTrie {
  readonly root: Node = { depth: 0 };
  readonly longest: number = 0;
  /** By symbol, then by parent. A map for each node would take three times the memory. */
  private readonly children = new Map<number, Map<Node, Node>>();

  /**
   * It is built a level at a time, so that each node's fallback is there before it. Case is ignored
   * in the units below `casedLimit`.
   */
  constructor(
    exceptions: readonly Text[],
    private readonly casedLimit: number,
  ) {
    let paths = exceptions.map((text) => ({ text, node: this.root }));
    for (let depth = 1; paths.length > 0; depth++) {
      paths = paths.filter(({ text }) => text.length >= depth);
      for (const path of paths) {
        this.longest = depth;
        const { text, node } = path;
        const symbol = this.symbolOf(unitAt(text, depth - 1), unitAt(text, depth - 2));
        const fallback = this.step(node.fallback, symbol);
        const children = this.children.get(symbol) ?? new Map<Node, Node>();
        path.node = children.get(node) ?? { depth, fallback, ending: fallback.ending };
        this.children.set(symbol, children.set(node, path.node));
        if (text.length === depth) path.node.ending = path.node;
      }
    }
  }

  symbolOf(unit: number, previous: number): number {
    return unit < this.casedLimit ? foldedUnits.at(codePointEndingIn(unit, previous)) : unit;
  }

  step(from: Node | undefined, symbol: number): Node {
    for (let node = from; node; node = node.fallback) {
      const child = this.children.get(symbol)?.get(node);
      if (child) return child;
    }
    return this.root;
  }
}

/** The exceptions in one text. It reads each unit at most once. */
export class Exceptions {
  /** The outermost occurrences so far. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** No occurrence that is yet to be found starts before this position. */
  open = 0;
  private position = 0;
  private previous = 0;
  private node: Node;

  constructor(
    private readonly trie: ExceptionTrie,
    private readonly text: FoldedPiece,
  ) {
    this.node = trie.root;
  }

  /** How far the exceptions reach that start up to `start`. A match from there must end later. */
  reach(start: number): number {
    const { trie, text, starts, ends } = this;
    let { node, position } = this;
    // What starts earlier than this cannot reach the match, and its text may be gone.
    const earliest = start - trie.longest;
    while (node.fallback && position - node.depth < earliest) node = node.fallback;
    position = Math.max(position, earliest);
    while (position - node.depth <= start && position < text.length) {
      const unit = text.unitAt(position++);
      node = trie.step(node, trie.symbolOf(unit, this.previous));
      this.previous = unit;
      let ending =
        node.ending && text.edgeAt(position, false) !== NO_EDGE ? node.ending : undefined;
      while (ending && text.edgeAt(position - ending.depth, true) === NO_EDGE) {
        ending = ending.fallback?.ending;
      }
      if (!ending) continue;
      starts.length = ends.length = rank(starts, starts.length, position - ending.depth - 1);
      starts.push(position - ending.depth);
      ends.push(position);
    }
    this.node = node;
    this.position = position;
    this.open = position - node.depth;
    return ends[rank(starts, starts.length, start) - 1] ?? 0;
  }
}
