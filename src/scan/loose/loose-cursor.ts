import { codePointAt, INVALID, widthIn } from '../../text/characters.js';
import { EDGE } from '../../text/folded-piece.js';
import { FoldedText } from '../../text/folded-text.js';
import { APART } from '../../text/folding.js';
import type { Letters } from '../../text/letters.js';
import { rank } from '../../text/rank.js';
import { copy, join, part, type Text } from '../../text/text.js';
import { Cursor } from '../cursor.js';
import { Exceptions } from './exceptions.js';
import { learnLetters } from './learn-letters.js';
import type { LoosePlan } from './plan.js';
import { Spans } from './spans.js';

/** More than the longest character, 31 code points of four bytes, and the one after it. */
const SHORTEST_PIECE = 256;
/** Pieces grow from this length, so that an early match costs little, unless they have many edits. */
const FIRST_PIECE = 2048;
const MANY_EDITS = 256;
/** Stays in the processor's cache between the look for signs and the search. */
const LONGEST_PIECE = 2 ** 18;
/** V8 maps new pages for each string above 128 KiB, which takes ten times as long as the search. */
const LONGEST_NEW_STRING = 3 * 2 ** 14;

/** NFKC spells the Thai and the Lao vowel am as a mark and one of these, which is not skipped with it. */
const LETTERS_IN_MARKS = '\u0e32\u0eb2';

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** The text so far ends in the beginning of an exception that would matter. */
export const UNKNOWN = -1;

/**
 * Folds the text piece by piece and has an exact cursor search it. A subclass chooses the matches
 * among the occurrences. It works with positions in the folded text, and reports offsets.
 */
export abstract class LooseCursor extends Cursor<Text> {
  protected readonly folded: FoldedText;
  /** The occurrences that are yet to be judged. */
  protected readonly found = new Spans();
  /** No match starts before this position any more. */
  protected free = 0;

  private readonly exact: Cursor;
  private readonly letters: Letters;
  private readonly empty: Text;
  private readonly ends: number[] = [];
  private readonly keywords: number[] = [];
  private exceptions: Exceptions | undefined;
  /** The end of the last chunk: a character that was cut, or that may yet get marks. */
  private carried: Text;
  /** Whether the exact cursor has more of the piece to read, or the piece is still to be let go. */
  private phase: 'searching' | 'searched' | 'between' = 'between';
  /** Whether a match could go on past the piece: the text does, and not with a foreign letter. */
  private mayGoOn = true;
  private isFinished = false;
  /** What `decided` was last, as it must never fall. */
  private released = 0;
  private stride = FIRST_PIECE;

  constructor(protected readonly plan: LoosePlan) {
    super();
    this.letters = learnLetters(plan);
    this.empty = plan.forBytes ? NO_BYTES : '';
    this.folded = new FoldedText(plan.folding, plan.signs);
    this.exact = plan.engine.cursor(this.empty, true);
    this.carried = this.empty;
  }

  /** Takes in the longest occurrence that ends at a place. */
  protected abstract take(start: number, end: number, keyword: number): void;

  /** Reports the matches that are certain, until the batch is full. */
  protected abstract choose(): void;

  /** No occurrence that is yet to be judged starts before this position. */
  protected abstract get earliestFound(): number;

  endAt(index: number): number {
    return this.ends[index];
  }

  override keywordAt(index: number): number {
    return this.keywords[index];
  }

  get decided(): number {
    const { folded, earliest } = this;
    let offset = folded.endOffset;
    if (earliest < folded.length) offset = folded.offsetOf(earliest, true);
    else if (this.carried.length > 0 && !this.mayStartMatch()) offset += this.carried.length;
    this.released = Math.max(this.released, offset);
    return this.released;
  }

  abandon(): void {
    this.exact.reset();
    this.folded.reset();
    this.exceptions = undefined;
    this.found.clear();
    this.free = 0;
    this.carried = this.empty;
    this.phase = 'between';
    this.position = this.end;
    this.released = this.base + this.end;
    this.isLastChunk = false;
  }

  override reset(): this {
    super.reset();
    this.released = 0;
    this.isFinished = false;
    this.stride = FIRST_PIECE;
    return this;
  }

  protected read(wanted: number): void {
    const { exact } = this;
    for (;;) {
      if (!this.found.isEmpty) this.choose();
      if (this.count >= wanted) return;
      this.found.compact();
      if (this.phase === 'between') {
        if (!this.readPiece()) return;
      } else if (this.phase === 'searched') {
        if (!this.narrow()) this.leavePiece();
      } else if (exact.next()) {
        for (let index = 0; index < exact.count; index++) {
          this.take(exact.starts[index], exact.endAt(index), exact.keywordAt(index));
        }
      } else this.phase = 'searched';
    }
  }

  /** No occurrence that the exact cursor is yet to report starts before this position. */
  protected get horizon(): number {
    return this.phase !== 'searching' && !this.mayGoOn ? this.folded.length : this.exact.decided;
  }

  /** Where a match from `start` must end after, not to be excepted. Or `UNKNOWN`. */
  protected exceptedUpTo(start: number, end: number): number {
    const trie = this.plan.exceptions;
    if (trie.longest === 0) return 0;
    this.exceptions ??= new Exceptions(trie, this.folded);
    const reach = this.exceptions.reach(start);
    return reach < end && this.mayGoOn && this.exceptions.open <= start ? UNKNOWN : reach;
  }

  protected report(start: number, end: number, keyword: number): void {
    if (this.keepsStarts) {
      this.starts[this.count] = this.folded.offsetOf(start, true);
      this.ends[this.count] = this.folded.offsetOf(end, false);
      this.keywords[this.count] = keyword;
    }
    this.count++;
  }

  private get earliest(): number {
    const { horizon } = this;
    return Math.max(
      this.free,
      this.found.isEmpty ? horizon : Math.min(horizon, this.earliestFound),
    );
  }

  /** False if the chunk is used up. */
  private readPiece(): boolean {
    const { text, position, end, carried, folded } = this;
    if (this.isFinished || (position === end && !this.isLastChunk)) return false;
    // What was carried is joined to a short piece only, which spares copying the chunk.
    const isSeam = carried.length > 0;
    const limit = Math.min(position + (isSeam ? SHORTEST_PIECE : this.stride), end);

    const source = isSeam ? join(carried, part(text, position, limit)) : text;
    const shift = isSeam ? position - carried.length : 0;
    const from = isSeam ? 0 : position;
    const isLast = this.isLastChunk && (!isSeam || limit === end);
    const to = folded.read(source, this.base + shift, from, limit - shift, isLast);

    if (!isSeam && folded.editCount < MANY_EDITS) {
      const mayBeNew = this.plan.folding.isNeeded && !this.plan.forBytes;
      this.stride = Math.min(4 * this.stride, mayBeNew ? LONGEST_NEW_STRING : LONGEST_PIECE);
    }

    const isRest = limit === end && to < source.length;
    this.carried = isRest ? copy(source, to) : this.empty;
    this.position = isRest ? end : to + shift;
    this.isFinished = isLast && limit === end;
    this.mayGoOn = !this.isFinished && !(isRest && this.endsEveryMatch());
    this.exact.feed(folded.text, this.isFinished);
    this.phase = 'searching';
    return true;
  }

  /** Gives up the beginning of a keyword that can be no match, so that its text is not held back. */
  private narrow(): boolean {
    if (this.isFinished) return false;
    const { folded } = this;
    const open = this.exact.decided;
    if (open >= folded.length) return false;
    if (this.mayGoOn && open >= this.free && folded.edgeAt(open, true) === EDGE) return false;
    this.exact.discardBefore(open + 1);
    return true;
  }

  private leavePiece(): void {
    this.phase = 'between';
    if (this.isFinished) return;
    const { earliest } = this;
    this.free = earliest;
    this.folded.keepFrom(earliest - this.plan.exceptions.longest);
    if (!this.exceptions) return;
    const { starts, ends } = this.exceptions;
    const passed = rank(ends, ends.length, earliest);
    if (passed * 2 < ends.length) return;
    starts.splice(0, passed);
    ends.splice(0, passed);
  }

  /** What was carried, if it is a base that only waits for marks. */
  private carriedBase(): string | undefined {
    const { carried } = this;
    const codePoint = codePointAt(carried, 0);
    const isBase = codePoint !== INVALID && this.plan.folding.joining(codePoint) === APART;
    const isAlone = widthIn(carried, codePoint) === carried.length;
    return isBase && isAlone ? String.fromCodePoint(codePoint) : undefined;
  }

  private foldCarried(): string | undefined {
    return this.plan.folding.spell(this.carried, 0, this.carried.length)?.string;
  }

  /** Even a base that is skipped may: with a mark it is another character. */
  private mayStartMatch(): boolean {
    const base = this.carriedBase();
    if (base === undefined) return true;
    const folded = this.foldCarried();
    if (folded) return this.letters.mayStartWith(folded);
    const { normalize } = this.plan.settings;
    const letters = base.normalize(normalize) + (normalize === 'NFKC' ? LETTERS_IN_MARKS : '');
    return [...letters].some((letter) => this.letters.mayStartWith(letter));
  }

  /** A mark could still turn most characters into one that is skipped, but not a space or a control. */
  private endsEveryMatch(): boolean {
    const base = this.carriedBase();
    if (base === undefined || (this.plan.settings.skip && base > ' ')) return false;
    const folded = this.foldCarried();
    return !!folded && !this.letters.holdAnyOf(folded);
  }
}
