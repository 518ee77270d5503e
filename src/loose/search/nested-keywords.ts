// Which keywords lie inside which. The exact search reports only the longest keyword that ends at
// each position, so that it stays linear. Where the judge refuses that one, this tells what else is there.
import type { Cursor } from '../../scan/cursor.js';
import { Spans } from '../../scan/spans.js';
import { codePointAt, isWellFormed } from '../../text/characters.js';
import { part, type Text } from '../../text/text.js';
import { inheritsKind } from '../../text/word-kinds.js';
import type { FoldedText } from '../fold/folded-text.js';
import type { Folding } from '../fold/folding.js';
import { FoldedKeywords, type Selection } from './folded-keywords.js';

/** No keyword. */
export const NONE = -1;

/** The keywords that one starts with, or those that it ends with. */
interface Chain {
  /** The longest of them, whose own chain holds the rest. */
  next: number;
  /** The longest that stops at an edge, in text where the keyword alone says where its edges are. */
  nextAtEdge: number | undefined;
}

/** What a search of one keyword finds in it. */
interface Nesting {
  readonly length: number;
  readonly prefixes: Chain;
  readonly suffixes: Chain;
  /**
   * Two numbers for each of its units: an inner keyword that covers the unit, and how far into that
   * keyword the unit lies. If that is 0, it is the longest to start there. If not, the inner keyword's
   * own nesting knows. In `abcd`, with `bcd` and `c` listed, the `c` has `bcd` and 1.
   */
  inside: Int32Array | undefined;
  /** False if its inner edges depend on the text around it, as when it starts with a mark. */
  readonly isSelfContained: boolean;
  /** Its prefixes that stop at an edge, in the order of the list. */
  listedPrefixes: number[] | undefined;
}

/** A keyword is searched when it is first asked about, so the time is linear in their total. */
export class NestedKeywords extends FoldedKeywords {
  private readonly nestings: (Nesting | undefined)[];
  private readonly found = new Spans();
  private innerSearch: Cursor | undefined;

  constructor(
    selection: Selection,
    folding: Folding | undefined,
    forBytes: boolean,
    /** The least edge at which an occurrence may start and end. */
    readonly leastEdge: number,
  ) {
    super(selection, folding, forBytes);
    this.nestings = new Array(this.length);
  }

  lengthOf(keyword: number): number {
    return this.nestingOf(keyword).length;
  }

  /** Whether any keyword starts after this one's first unit, and ends inside it. */
  hasInner(keyword: number): boolean {
    return this.nestingOf(keyword).inside !== undefined;
  }

  /** The longest keyword that starts so many units into this one, and ends inside it too. */
  longestAt(keyword: number, distance: number): number {
    if (distance === 0) return keyword;
    const { inside } = this.nestingOf(keyword);
    if (!inside) return NONE;
    if (inside[2 * distance + 1] > 0) this.resolve(keyword, distance);
    return inside[2 * distance];
  }

  /** The longest keyword that an occurrence starts with, and that ends at an edge. */
  shorterPrefix(keyword: number, start: number, text: FoldedText): number {
    return this.shorter(keyword, start, 'prefixes', text);
  }

  /** The longest keyword that an occurrence ends with, and that starts at an edge. */
  shorterSuffix(keyword: number, start: number, text: FoldedText): number {
    return this.shorter(keyword, start, 'suffixes', text);
  }

  /** All keywords that an occurrence starts with and that end at an edge, in the order of the list. */
  listedPrefixes(keyword: number, start: number, text: FoldedText): readonly number[] {
    const nesting = this.nestingOf(keyword);
    const isPredictable = nesting.isSelfContained && start >= text.predictableFrom;
    if (isPredictable && nesting.listedPrefixes) return nesting.listedPrefixes;
    const prefixes: number[] = [];
    let prefix = this.shorterPrefix(keyword, start, text);
    for (; prefix !== NONE; prefix = this.shorterPrefix(prefix, start, text)) prefixes.push(prefix);
    prefixes.sort((left, right) => left - right);
    if (isPredictable) nesting.listedPrefixes = prefixes;
    return prefixes;
  }

  /**
   * It takes a step for each keyword in the chain. In plain text the answer is always the same, and
   * is remembered. Among ligatures, marks and skipped characters it is not.
   */
  private shorter(
    keyword: number,
    start: number,
    side: 'prefixes' | 'suffixes',
    text: FoldedText,
  ): number {
    const nesting = this.nestingOf(keyword);
    const chain = nesting[side];
    const isPredictable = nesting.isSelfContained && start >= text.predictableFrom;
    if (isPredictable && chain.nextAtEdge !== undefined) return chain.nextAtEdge;
    let { next } = chain;
    while (next !== NONE) {
      const inner = this.nestingOf(next);
      const edge =
        side === 'prefixes'
          ? text.endEdge(start + inner.length)
          : text.startEdge(start + nesting.length - inner.length);
      if (edge >= this.leastEdge) break;
      next = inner[side].next;
    }
    if (isPredictable) chain.nextAtEdge = next;
    return next;
  }

  /** Follows `inside` through ever shorter keywords, and writes the answer into each on the way. */
  private resolve(keyword: number, distance: number): void {
    const path: [inside: Int32Array, index: number][] = [];
    let inner = keyword;
    for (let rest = distance; rest > 0; ) {
      const { inside } = this.nestingOf(inner);
      const index = 2 * rest;
      if (inside) path.push([inside, index]);
      inner = inside ? inside[index] : NONE;
      rest = inside ? inside[index + 1] : 0;
    }
    for (const [inside, index] of path) inside.set([inner, 0], index);
  }

  private nestingOf(keyword: number): Nesting {
    this.nestings[keyword] ??= this.findNesting(this.at(keyword));
    return this.nestings[keyword];
  }

  private findNesting(keyword: Text): Nesting {
    const { length } = keyword;
    const { found } = this;
    const { starts, ends, keywords } = found;
    const nesting: Nesting = {
      length,
      prefixes: { next: NONE, nextAtEdge: undefined },
      suffixes: { next: NONE, nextAtEdge: undefined },
      inside: undefined,
      isSelfContained: isWellFormed(keyword) && !inheritsKind(codePointAt(keyword, 0)),
      listedPrefixes: undefined,
    };
    if (this.length === 1) return nesting;

    this.findOutermost(keyword, 0, length - 1);
    if (!found.isEmpty && starts[0] === 0) nesting.prefixes.next = keywords[0];

    this.findOutermost(keyword, 1, length);
    if (found.isEmpty) return nesting;
    if (ends[found.tail - 1] === length) nesting.suffixes.next = keywords[found.tail - 1];
    nesting.inside = new Int32Array(2 * length);
    for (let distance = 0, index = 0; distance < length; distance++) {
      if (index + 1 < found.tail && starts[index + 1] === distance) index++;
      const isInside = distance >= starts[index] && distance < ends[index];
      nesting.inside[2 * distance] = isInside ? keywords[index] : NONE;
      nesting.inside[2 * distance + 1] = isInside ? distance - starts[index] : 0;
    }
    return nesting;
  }

  /** Lists the occurrences in a part of a keyword that lie inside no other. */
  private findOutermost(keyword: Text, from: number, to: number): void {
    this.innerSearch ??= this.cursor();
    const cursor = this.innerSearch.reset().feed(part(keyword, from, to), true);
    this.found.clear();
    while (cursor.next()) {
      for (let index = 0; index < cursor.count; index++) {
        const start = from + cursor.starts[index];
        this.found.addOutermost(start, from + cursor.endAt(index), cursor.keywordAt(index));
      }
    }
  }
}
