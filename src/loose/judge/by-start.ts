import type { FoldedText } from '../fold/folded-text.js';
import { type NestedKeywords, NONE } from '../search/nested-keywords.js';
import { type Excepted, Judge } from './judge.js';

/**
 * Offers the best match at each start, from left to right, for the modes `longest` and `first`. It
 * keeps only the outermost occurrences. Each other lies inside one of those, whose keyword says where.
 */
export class JudgeByStart extends Judge {
  /** The position at which the candidate ends. */
  private candidateEnd = 0;

  constructor(
    keywords: NestedKeywords,
    text: FoldedText,
    exceptions: readonly Excepted[],
    private readonly prefersFirst: boolean,
  ) {
    super(keywords, text, exceptions);
  }

  advance(from: number): boolean {
    const { text } = this;
    while (!this.offerFound(from)) {
      const open = this.firstOpen();
      if (open === text.length) return false;
      this.start = text.startOffset(open);
      this.isCertain = false;
      if (this.start >= from) break;
      // A match of the other pass has covered this beginning.
      this.earliestStart = open + 1;
    }
    return true;
  }

  accept(): void {
    this.earliestStart = this.candidateEnd;
  }

  protected take(start: number, end: number, keyword: number): void {
    this.found.addOutermost(start, end, keyword);
  }

  protected get earliestFound(): number {
    return this.found.starts[this.found.head];
  }

  /** Judges the starts in turn, up to the first at which a keyword is still open. */
  private offerFound(from: number): boolean {
    const { found, text, keywords } = this;
    const { starts, ends } = found;
    while (!found.isEmpty) {
      const { head } = found;
      const start = Math.max(this.earliestStart, starts[head]);
      // Of the occurrences that contain a start, the last reaches furthest.
      if (start >= ends[head] || (head + 1 < found.tail && starts[head + 1] <= start)) {
        found.head++;
        continue;
      }
      if (this.isOpenAt(start)) return false;
      const keyword = keywords.longestAt(found.keywords[head], start - starts[head]);
      const mayStart =
        keyword !== NONE && this.mayStartAt(start) && text.startOffset(start) >= from;
      if (mayStart && this.offerBest(keyword, start)) return true;
      this.earliestStart = start + 1;
      if (!keywords.hasInner(found.keywords[head])) found.head++;
    }
    return false;
  }

  /** Offers the best of a keyword and its prefixes. False if none of them counts. */
  private offerBest(longest: number, start: number): boolean {
    const { keywords, text } = this;
    let keyword = longest;
    let endsAtEdge = this.mayEndAt(start + keywords.lengthOf(keyword));
    if (endsAtEdge === 'no') {
      keyword = keywords.shorterPrefix(keyword, start, text);
      if (keyword === NONE) return false;
      endsAtEdge = 'yes';
    }
    this.candidateEnd = start + keywords.lengthOf(keyword);
    // If the longest lies in an exception, so do the others.
    if (!this.offer(start, this.candidateEnd, keyword, endsAtEdge)) return false;
    if (!this.prefersFirst || !this.isCertain) return true;

    const reach = this.exceptedUpTo(this.start);
    for (const prefix of keywords.listedPrefixes(keyword, start, text)) {
      if (prefix > keyword) break;
      const end = start + keywords.lengthOf(prefix);
      if (text.endOffset(end) <= reach) continue;
      this.candidateEnd = end;
      return this.offer(start, end, prefix, 'yes');
    }
    return true;
  }
}
