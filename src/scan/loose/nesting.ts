// Which keywords lie inside which. The exact search reports only the longest keyword at each end, so
// that it stays linear. Where that one is refused, this tells what else is there.
import { codePointAt, decode } from '../../text/characters.js';
import { EDGE } from '../../text/folded-piece.js';
import type { FoldedText } from '../../text/folded-text.js';
import { part, type Text } from '../../text/text.js';
import { inheritsKind } from '../../text/word-kinds.js';
import type { Cursor } from '../cursor.js';
import { NONE } from './ending-cursor.js';
import type { LoosePlan } from './plan.js';
import { Spans } from './spans.js';

/** What a search of one keyword finds in it. */
interface Contents {
  readonly length: number;
  /** The longest other keyword that it starts with, and ends with. */
  prefix: number;
  suffix: number;
  /**
   * For each place after its first, a keyword that contains all that start there, and the place's
   * distance from that one's start. Empty if there are none.
   */
  readonly inside: number[];
  /** Whether its inner edges do not depend on the text around it. */
  readonly isWhole: boolean;
  /** The keywords that it starts with and that come before it in the list, in that order. */
  earlier?: number[];
  /** In regular text the inner edges are always the same, so what they leave is worked out once. */
  regularPrefix?: number;
  regularSuffix?: number;
  regularEarlier?: number[];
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
    const path: [number[], number][] = [];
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

  /** Of the keywords that this one starts with at `start`, the longest that ends at an edge. */
  shorterFrom(keyword: number, start: number, text: FoldedText): number {
    const contents = this.contentsOf(keyword);
    const isRegular = contents.isWhole && start >= text.regularFrom;
    if (isRegular && contents.regularPrefix !== undefined) return contents.regularPrefix;
    let shorter = contents.prefix;
    while (shorter !== NONE && !this.endsAtEdge(shorter, start, text)) {
      shorter = this.contentsOf(shorter).prefix;
    }
    if (isRegular) contents.regularPrefix = shorter;
    return shorter;
  }

  /** Of the keywords that this one ends with at `end`, the longest that starts at an edge. */
  shorterTo(keyword: number, end: number, text: FoldedText): number {
    const contents = this.contentsOf(keyword);
    const isRegular = contents.isWhole && end - contents.length >= text.regularFrom;
    if (isRegular && contents.regularSuffix !== undefined) return contents.regularSuffix;
    let shorter = contents.suffix;
    while (shorter !== NONE && text.edgeAt(end - this.lengthOf(shorter), true) !== EDGE) {
      shorter = this.contentsOf(shorter).suffix;
    }
    if (isRegular) contents.regularSuffix = shorter;
    return shorter;
  }

  /** Of this keyword and those it starts with, the first in the list to end at an edge after `after`. */
  firstFrom(keyword: number, start: number, after: number, text: FoldedText): number {
    const contents = this.contentsOf(keyword);
    if (contents.prefix === NONE) return keyword;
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

  private listEarlier(keyword: number): number[] {
    const earlier: number[] = [];
    for (let other = keyword; other !== NONE; other = this.contentsOf(other).prefix) {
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
    const isWhole = decode(text, 0, length) !== undefined && !inheritsKind(codePointAt(text, 0));
    const contents: Contents = { length, prefix: NONE, suffix: NONE, inside: [], isWhole };

    this.search(text, 0, length - 1);
    if (!found.isEmpty && starts[0] === 0) contents.prefix = keywords[0];

    this.search(text, 1, length);
    if (found.isEmpty) return contents;
    if (ends[found.tail - 1] === length) contents.suffix = keywords[found.tail - 1];
    for (let place = 0, index = 0; place < length; place++) {
      if (index + 1 < found.tail && starts[index + 1] === place) index++;
      if (place < starts[index] || place >= ends[index]) contents.inside.push(NONE, 0);
      else contents.inside.push(keywords[index], place - starts[index]);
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
