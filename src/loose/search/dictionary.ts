// Which keywords lie inside which. The exact search reports only the longest keyword that ends at
// each place, so that it stays linear. Where that one is refused, this tells what else is there.
import type { Cursor } from '../../scan/cursor.js';
import { Spans } from '../../scan/spans.js';
import { codePointAt, INVALID, widthIn } from '../../text/characters.js';
import { part, type Text } from '../../text/text.js';
import { inheritsKind } from '../../text/word-kinds.js';
import type { FoldedText } from '../fold/folded-text.js';
import type { FoldedKeywords } from './folded-keywords.js';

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
   * For each place after its first, a keyword that contains all that start there, and the place's
   * distance from that one's start. Nothing if no keyword starts there.
   */
  inside: Int32Array | undefined;
  /** False if its inner edges depend on the text around it, as when it starts with a mark. */
  readonly isSelfContained: boolean;
  /** Its prefixes that stop at an edge, in the order of the list. */
  listedPrefixes: number[] | undefined;
}

/** A keyword is searched when it is first asked about, so the time is linear in their total. */
export class Dictionary {
  private readonly nestings: (Nesting | undefined)[];
  private readonly found = new Spans();
  private cursor: Cursor | undefined;

  constructor(
    readonly keywords: FoldedKeywords,
    /** The least edge at which an occurrence may start and end. */
    readonly edge: number,
  ) {
    this.nestings = new Array(keywords.length);
  }

  lengthOf(keyword: number): number {
    return this.nestingOf(keyword).length;
  }

  /** Whether any keyword starts after this one's first unit, and ends inside it. */
  hasInner(keyword: number): boolean {
    return this.nestingOf(keyword).inside !== undefined;
  }

  /** The longest keyword that starts at a place in this one, and ends inside it too. */
  longestAt(keyword: number, place: number): number {
    if (place === 0) return keyword;
    const { inside } = this.nestingOf(keyword);
    if (!inside) return NONE;
    if (inside[2 * place + 1] > 0) this.resolve(keyword, place);
    return inside[2 * place];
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
      if (edge >= this.edge) break;
      next = inner[side].next;
    }
    if (isPredictable) chain.nextAtEdge = next;
    return next;
  }

  /** Goes down through ever shorter keywords, and leaves the answer at each step of the way. */
  private resolve(keyword: number, place: number): void {
    const path: [inside: Int32Array, index: number][] = [];
    let inner = keyword;
    for (let distance = place; distance > 0; ) {
      const { inside } = this.nestingOf(inner);
      const index = 2 * distance;
      if (inside) path.push([inside, index]);
      inner = inside ? inside[index] : NONE;
      distance = inside ? inside[index + 1] : 0;
    }
    for (const [inside, index] of path) inside.set([inner, 0], index);
  }

  private nestingOf(keyword: number): Nesting {
    this.nestings[keyword] ??= this.study(this.keywords.at(keyword));
    return this.nestings[keyword];
  }

  private study(keyword: Text): Nesting {
    const { length } = keyword;
    const { found } = this;
    const { starts, ends, keywords } = found;
    const nesting: Nesting = {
      length,
      prefixes: { next: NONE, nextAtEdge: undefined },
      suffixes: { next: NONE, nextAtEdge: undefined },
      inside: undefined,
      isSelfContained: isSelfContained(keyword),
      listedPrefixes: undefined,
    };
    if (this.keywords.length === 1) return nesting;

    this.findOutermost(keyword, 0, length - 1);
    if (!found.isEmpty && starts[0] === 0) nesting.prefixes.next = keywords[0];

    this.findOutermost(keyword, 1, length);
    if (found.isEmpty) return nesting;
    if (ends[found.tail - 1] === length) nesting.suffixes.next = keywords[found.tail - 1];
    nesting.inside = new Int32Array(2 * length);
    for (let place = 0, index = 0; place < length; place++) {
      if (index + 1 < found.tail && starts[index + 1] === place) index++;
      const isInside = place >= starts[index] && place < ends[index];
      nesting.inside[2 * place] = isInside ? keywords[index] : NONE;
      nesting.inside[2 * place + 1] = isInside ? place - starts[index] : 0;
    }
    return nesting;
  }

  /** Lists the occurrences in a part of a keyword that lie inside no other. */
  private findOutermost(keyword: Text, from: number, to: number): void {
    this.cursor ??= this.keywords.cursor();
    const cursor = this.cursor.reset().feed(part(keyword, from, to), true);
    this.found.clear();
    while (cursor.next()) {
      for (let index = 0; index < cursor.count; index++) {
        const start = from + cursor.starts[index];
        this.found.addOutermost(start, from + cursor.endAt(index), cursor.keywordAt(index));
      }
    }
  }
}

function isSelfContained(keyword: Text): boolean {
  for (let index = 0; index < keyword.length; ) {
    const codePoint = codePointAt(keyword, index);
    if (codePoint === INVALID || (index === 0 && inheritsKind(codePoint))) return false;
    index += widthIn(keyword, codePoint);
  }
  return true;
}
