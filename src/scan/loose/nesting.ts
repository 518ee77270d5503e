// Which keywords lie inside which. The exact search reports only the longest keyword at each end, so
// that it stays linear. Where that one is refused, this tells what else is there.
import { codePointAt, INVALID, widthIn } from '../../text/characters.js';
import { EDGE } from '../../text/folded-piece.js';
import type { FoldedText } from '../../text/folded-text.js';
import { part, type Text } from '../../text/text.js';
import { inheritsKind } from '../../text/word-kinds.js';
import type { Cursor } from '../cursor.js';
import { NONE } from './ending-cursor.js';
import type { LoosePlan } from './plan.js';
import { Spans } from './spans.js';

/** Keywords whose lengths are from `length` up to 31 more: one bit, and one entry, for each. */
interface Group {
  length: number;
  mask: number;
  keywords: number[];
}

/** The keywords that one starts with, or ends with. */
interface Chain {
  /** The longest of them, whose own chain holds the rest. */
  next: number;
  /** All of them, longest first. */
  groups?: Group[];
  /** The longest at an edge in regular text, where the edges inside a keyword are always the same. */
  regular?: number;
}

/** What a search of one keyword finds in it. */
interface Contents {
  readonly length: number;
  readonly prefixes: Chain;
  readonly suffixes: Chain;
  /**
   * For each place after its first, a keyword that contains all that start there, and the place's
   * distance from that one's start. Empty if there are none.
   */
  inside: Int32Array;
  /** Whether its inner edges do not depend on the text around it. */
  readonly isWhole: boolean;
  /** Its prefixes that come before it in the list, in that order, and those of them at an edge. */
  earlier?: number[];
  regularEarlier?: number[];
}

/** A chain up to this long is quicker to walk than to ask about by the word. */
const SHORT_CHAIN = 4;

const NOTHING_INSIDE = /* @__PURE__ */ new Int32Array(0);

function isWhole(keyword: Text): boolean {
  for (let index = 0; index < keyword.length; ) {
    const codePoint = codePointAt(keyword, index);
    if (codePoint === INVALID || (index === 0 && inheritsKind(codePoint))) return false;
    index += widthIn(keyword, codePoint);
  }
  return true;
}

/** Each keyword is searched when it is first asked about, so the time is linear in their total. */
export class Nesting {
  private readonly known = new Map<number, Contents>();
  private readonly found = new Spans();
  private cursor: Cursor | undefined;

  constructor(readonly plan: LoosePlan) {}

  lengthOf(keyword: number): number {
    return this.contentsOf(keyword).length;
  }

  /** The longest keyword that starts at a place inside another, and ends inside it too. */
  longestAt(keyword: number, place: number): number {
    const { inside } = this.contentsOf(keyword);
    if (inside.length === 0) return NONE;
    if (inside[2 * place + 1] === 0) return inside[2 * place];
    // Goes down through ever shorter keywords, and leaves the answer at each step of the way.
    const path: [Int32Array, number][] = [];
    let inner = keyword;
    for (let distance = place; distance > 0; ) {
      const table = this.contentsOf(inner).inside;
      if (table.length > 0) path.push([table, 2 * distance]);
      inner = table[2 * distance] ?? NONE;
      distance = table[2 * distance + 1] ?? 0;
    }
    for (const [table, index] of path) {
      table[index] = inner;
      table[index + 1] = 0;
    }
    return inner;
  }

  /**
   * The longest shorter keyword that shares this one's start, or its end, at `anchor`, and has an
   * edge on its other side. In regular text that takes constant time. Where ligatures or skipped
   * characters decide the edges, it takes a step for each 32 units of a deeply nested keyword.
   */
  shorter(keyword: number, anchor: number, sharesEnd: boolean, text: FoldedText): number {
    const contents = this.contentsOf(keyword);
    const chain = sharesEnd ? contents.suffixes : contents.prefixes;
    let { next } = chain;
    for (let steps = 0; next !== NONE && steps < SHORT_CHAIN; steps++) {
      const { length, prefixes, suffixes } = this.contentsOf(next);
      if (text.edgeAt(sharesEnd ? anchor - length : anchor + length, sharesEnd) === EDGE)
        return next;
      next = (sharesEnd ? suffixes : prefixes).next;
    }
    if (next === NONE) return NONE;

    const start = sharesEnd ? anchor - contents.length : anchor;
    const isRegular = contents.isWhole && start >= text.regularFrom;
    if (isRegular && chain.regular !== undefined) return chain.regular;
    chain.groups ??= this.group(next, sharesEnd);
    const bits = text.edgeBits(sharesEnd);
    let found = NONE;
    for (const { length, mask, keywords } of chain.groups) {
      const edges = bits.among(anchor, length, mask);
      if (edges === 0) continue;
      found = keywords[31 - Math.clz32(edges)];
      break;
    }
    if (isRegular) chain.regular = found;
    return found;
  }

  /** Of this keyword and those it starts with, the first in the list to end at an edge after `after`. */
  firstFrom(keyword: number, start: number, after: number, text: FoldedText): number {
    const contents = this.contentsOf(keyword);
    if (contents.prefixes.next === NONE) return keyword;
    contents.earlier ??= this.listEarlier(keyword);
    let candidates = contents.earlier;
    if (contents.isWhole && start >= text.regularFrom) {
      contents.regularEarlier ??= candidates.filter((other) => this.endsAtEdge(other, start, text));
      candidates = contents.regularEarlier;
    }
    for (const other of candidates) {
      if (start + this.lengthOf(other) > after && this.endsAtEdge(other, start, text)) return other;
    }
    return keyword;
  }

  private endsAtEdge(keyword: number, start: number, text: FoldedText): boolean {
    return text.edgeAt(start + this.lengthOf(keyword), false) === EDGE;
  }

  private group(longest: number, areSuffixes: boolean): Group[] {
    const groups: Group[] = [];
    for (let keyword = longest; keyword !== NONE; ) {
      const { length, prefixes, suffixes } = this.contentsOf(keyword);
      if (groups.at(-1)?.length !== (length & ~31)) {
        groups.push({ length: length & ~31, mask: 0, keywords: [] });
      }
      const group = groups[groups.length - 1];
      group.mask |= 1 << (length & 31);
      group.keywords[length & 31] = keyword;
      keyword = (areSuffixes ? suffixes : prefixes).next;
    }
    return groups;
  }

  private listEarlier(keyword: number): number[] {
    const earlier: number[] = [];
    for (let other = keyword; other !== NONE; other = this.contentsOf(other).prefixes.next) {
      if (other < keyword) earlier.push(other);
    }
    return earlier.sort((left, right) => left - right);
  }

  private contentsOf(keyword: number): Contents {
    let contents = this.known.get(keyword);
    if (!contents) {
      contents = this.study(this.plan.fold(this.plan.keywords.at(keyword) as Text));
      this.known.set(keyword, contents);
    }
    return contents;
  }

  private study(text: Text): Contents {
    const { length } = text;
    const { found } = this;
    const { starts, ends, keywords } = found;
    const contents: Contents = {
      length,
      prefixes: { next: NONE },
      suffixes: { next: NONE },
      inside: NOTHING_INSIDE,
      isWhole: isWhole(text),
    };

    this.search(text, 0, length - 1);
    if (!found.isEmpty && starts[0] === 0) contents.prefixes.next = keywords[0];

    this.search(text, 1, length);
    if (found.isEmpty) return contents;
    if (ends[found.tail - 1] === length) contents.suffixes.next = keywords[found.tail - 1];
    contents.inside = new Int32Array(2 * length);
    for (let place = 0, index = 0; place < length; place++) {
      if (index + 1 < found.tail && starts[index + 1] === place) index++;
      const isInside = place >= starts[index] && place < ends[index];
      contents.inside[2 * place] = isInside ? keywords[index] : NONE;
      contents.inside[2 * place + 1] = isInside ? place - starts[index] : 0;
    }
    return contents;
  }

  /** Lists the outermost occurrences in a part of a keyword. */
  private search(text: Text, from: number, to: number): void {
    this.cursor ??= this.plan.engine.cursor(text, true);
    const cursor = this.cursor.reset().feed(part(text, from, to), true);
    this.found.clear();
    while (cursor.next()) {
      for (let index = 0; index < cursor.count; index++) {
        const start = from + cursor.starts[index];
        this.found.addOutermost(start, from + cursor.endAt(index), cursor.keywordAt(index));
      }
    }
  }
}
