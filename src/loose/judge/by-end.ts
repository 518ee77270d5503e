import type { FoldedText } from '../fold/folded-text.js';
import { type NestedKeywords, NONE } from '../search/nested-keywords.js';
import { type Excepted, Judge } from './judge.js';

/** Offers matches in the order of their ends: the longest at each, or all from the longest down. */
export class JudgeByEnd extends Judge {
  /** For `earliestFound`: the least start since `found` was empty, and the greatest length so far. */
  private leastStart = 0;
  private longest = 0;

  constructor(
    keywords: NestedKeywords,
    text: FoldedText,
    exceptions: readonly Excepted[],
    private readonly offersAll: boolean,
  ) {
    super(keywords, text, exceptions);
  }

  advance(): boolean {
    const { found } = this;
    for (; !found.isEmpty; found.head++) {
      const { head } = found;
      const end = found.ends[head];
      const endsAtEdge = this.mayEndAt(end);
      if (endsAtEdge === 'no') continue;
      // If the longest lies in an exception, so do the others.
      if (this.offer(found.starts[head], end, found.keywords[head], endsAtEdge)) return true;
    }
    return false;
  }

  accept(): void {
    if (!this.offersAll || !this.shorten(this.found.head)) this.found.head++;
  }

  protected take(start: number, end: number, keyword: number): void {
    const { found } = this;
    const wasEmpty = found.isEmpty;
    found.add(start, end, keyword);
    const last = found.tail - 1;
    if (!this.mayStartAt(start) && !this.shorten(last)) {
      found.tail--;
      return;
    }
    this.leastStart = Math.min(wasEmpty ? end : this.leastStart, found.starts[last]);
    this.longest = Math.max(this.longest, end - found.starts[last]);
  }

  /** Only a bound. A later occurrence may start earlier, and to look at each would not be linear. */
  protected get earliestFound(): number {
    return Math.max(this.leastStart, this.found.ends[this.found.head] - this.longest);
  }

  /** Puts the next shorter keyword that may start there in an occurrence's place. */
  private shorten(index: number): boolean {
    const { keywords, found } = this;
    const keyword = keywords.shorterSuffix(found.keywords[index], found.starts[index], this.text);
    if (keyword === NONE) return false;
    found.keywords[index] = keyword;
    found.starts[index] = found.ends[index] - keywords.lengthOf(keyword);
    return true;
  }
}
