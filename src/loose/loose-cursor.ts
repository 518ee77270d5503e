// Loose matching, from the text to the matches. Each tile of the text goes through four steps:
//
//   text      S.p 4 m!      1. fold (fold/): each character becomes its one spelling, or is skipped
//   folded    spam          2. search (search/): an exact engine lists the occurrences
//   offsets   0 2 4 6       3. judge (judge/): edges and exceptions decide which count
//   match     [0, 7)        4. choose (here): the mode picks among those
//
// A tile is a stretch of some thousand units, so that no step needs memory for the whole text. An
// occurrence has positions in the folded text. If it counts, a judge offers it as a candidate, with
// the offsets that `FoldedText` has noted for those positions. A candidate that is chosen is a match.
//
// The first three steps are a pass. Under `skip` there may be a second one: see routes.ts.
import { Cursor } from '../scan/cursor.js';
import type { Text } from '../text/text.js';
import { FoldedText } from './fold/folded-text.js';
import { Tiles } from './fold/tiles.js';
import { JudgeByEnd } from './judge/by-end.js';
import { JudgeByStart } from './judge/by-start.js';
import { Exceptions } from './judge/exceptions.js';
import type { Judge } from './judge/judge.js';
import type { PassPlan } from './plan.js';

/** `covering` reports the longest match that ends at each offset. */
export type LooseMode = 'longest' | 'first' | 'overlapping' | 'covering';

/** Overlapping matches can far outnumber a tile's units, so its matches may come in several batches. */
const MOST_AT_ONCE = 2 ** 17;

/** Tiles stop growing at this many occurrences, which keeps the lists of those in the nearest cache. */
const MANY_FOUND = 256;

interface Pass {
  readonly text: FoldedText;
  /** Of the keywords. A pass may have only exceptions. */
  readonly judge: Judge | undefined;
  readonly exceptions: Exceptions | undefined;
}

export class LooseCursor extends Cursor<Text> {
  private readonly tiles: Tiles;
  private readonly passes: Pass[];
  private readonly judges: Judge[];
  private readonly isLeftmost: boolean;
  private readonly ends: number[] = [];
  private readonly keywordIndexes: number[] = [];
  /** The last match that was chosen. */
  private lastStart = 0;
  private lastEnd = 0;
  private decidedOffset = 0;
  /** Whether the last batch was full before its tile was through. */
  private hasMore = false;

  constructor(
    plans: readonly PassPlan[],
    private readonly mode: LooseMode,
  ) {
    super();
    this.isLeftmost = mode === 'longest' || mode === 'first';
    const allExceptions: Exceptions[] = [];
    this.passes = plans.map((plan, index) => {
      const text = new FoldedText(plan.settings, plan.folding, index);
      const exceptions =
        plan.exceptions && new Exceptions(plan.exceptions, text, plan.longestException);
      if (exceptions) allExceptions.push(exceptions);
      const judge =
        plan.keywords &&
        (this.isLeftmost
          ? new JudgeByStart(plan.keywords, text, allExceptions, mode === 'first')
          : new JudgeByEnd(plan.keywords, text, allExceptions, mode === 'overlapping'));
      return { text, judge, exceptions };
    });
    this.judges = this.passes.map(({ judge }) => judge).filter((judge) => judge !== undefined);
    const folding = plans.find((plan) => plan.folding)?.folding;
    this.tiles = new Tiles(folding, !!(folding || plans[0]?.settings.wholeWord));
  }

  endAt(index: number): number {
    return this.ends[index];
  }

  override keywordAt(index: number): number {
    return this.keywordIndexes[index];
  }

  get decided(): number {
    return this.decidedOffset;
  }

  abandon(): void {
    this.tiles.reset();
    for (const { text, judge, exceptions } of this.passes) {
      text.reset();
      judge?.reset();
      exceptions?.reset();
    }
    this.position = this.end;
    this.decidedOffset = this.base + this.end;
    this.hasMore = this.isLastChunk = false;
  }

  override reset(): this {
    super.reset();
    this.lastStart = this.lastEnd = this.decidedOffset = 0;
    return this;
  }

  protected read(wanted: number): void {
    const { tiles } = this;
    while (this.count < wanted) {
      const isThrough = tiles.isLast || (this.position === this.end && !this.isLastChunk);
      if (isThrough && !this.hasMore) {
        tiles.source = '';
        for (const { text } of this.passes) text.release();
        return;
      }
      if (this.hasMore || this.searchNextTile()) this.choose();
      this.leaveTile();
    }
  }

  /**
   * Steps 1 and 2: folds a tile, and finds the keywords and the exceptions in it. False if the text
   * ends with nothing to judge, as most short ones do.
   */
  private searchNextTile(): boolean {
    const { tiles, passes } = this;
    this.position = tiles.cut(this.text, this.base, this.position, this.isLastChunk);
    let found = 0;
    for (const { text, judge } of passes) {
      text.read(tiles);
      judge?.search(tiles.isLast, this.mayGoOn(judge));
      found += judge?.foundCount ?? 0;
    }
    if (found < MANY_FOUND) tiles.grow();
    if (tiles.isLast && found === 0) return false;
    for (const { exceptions } of passes) {
      exceptions?.search(
        tiles.isLast,
        this.mayGoOn(exceptions.judge),
        this.decidedOffset,
        found > 0,
      );
    }
    return true;
  }

  /** Steps 3 and 4: reports the judges' candidates in the mode's order, up to one that is in doubt. */
  private choose(): void {
    const { judges, isLeftmost } = this;
    const most = this.count + MOST_AT_ONCE;
    while (this.count < most) {
      let best: Judge | undefined;
      for (const judge of judges) {
        if (judge.advance(this.lastEnd) && (!best || this.precedes(judge, best))) best = judge;
      }
      if (!best?.isCertain) break;
      const { start, end, keywordIndex } = best;
      best.accept();
      // Both passes may have a match that ends here.
      const isRepeat =
        end === this.lastEnd && (this.mode === 'covering' || start === this.lastStart);
      if (isRepeat && !isLeftmost && judges.length > 1) continue;
      this.lastStart = start;
      this.lastEnd = end;
      if (this.keepsStarts) {
        this.starts[this.count] = start;
        this.ends[this.count] = end;
        this.keywordIndexes[this.count] = keywordIndex;
      }
      this.count++;
    }
    this.hasMore = this.count === most;
  }

  /** Compares the candidates of the two passes. Where they tie, one in doubt makes the other wait. */
  private precedes(left: Judge, right: Judge): boolean {
    const byOffset = this.isLeftmost
      ? left.start - right.start
      : left.end - right.end || left.start - right.start;
    const byDoubt = Number(left.isCertain) - Number(right.isCertain);
    const byLength = this.mode === 'longest' ? right.end - left.end : 0;
    return (byOffset || byDoubt || byLength || left.keywordIndex - right.keywordIndex) < 0;
  }

  /** Keeps what later tiles need of this one. The caller's code may then run, and fold other texts. */
  private leaveTile(): void {
    const { tiles } = this;
    let decided = tiles.origin + tiles.to;
    if (!tiles.isLast || this.hasMore) {
      // A base that waits for its marks need not be held back if it can start no keyword.
      const base = tiles.carriedBase;
      const mayStart = (judge: Judge) => judge.keywords.letters.rolesOf(base as string).mayStart;
      if (base !== undefined && !this.judges.some(mayStart)) decided += tiles.carried.length;
      for (const { text, judge, exceptions } of this.passes) {
        const first = judge?.firstNeeded() ?? text.length;
        if (first < text.length) decided = Math.min(decided, text.startOffset(first));
        text.keepFrom(Math.min(first, exceptions?.judge.firstNeeded() ?? first));
      }
    }
    this.decidedOffset = Math.max(this.decidedOffset, decided);
  }

  /** Whether an occurrence could run on past the tile: more text follows, which may be a keyword's. */
  private mayGoOn({ keywords }: Judge): boolean {
    const base = this.tiles.carriedBase;
    return base === undefined ? !this.tiles.isLast : keywords.letters.rolesOf(base).mayContinue;
  }
}
