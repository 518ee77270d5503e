import { codePointAt, completeLength, decode, startOfCodePoint } from './characters.js';
import { EdgeBits } from './edge-bits.js';
import { CHARACTER_EDGE, EDGE, FoldedPiece, NO_EDGE } from './folded-piece.js';
import { APART, MARK } from './folding.js';
import type { Text } from './text.js';
import { NO_WORD, WORD } from './word-kinds.js';

/** Beside the edges of a piece: an end that the next character will decide. */
export const UNDECIDED = 3;

// The facts that are kept of each unit of an earlier piece, whose text is gone.
const UNIT = 0;
const START_EDGE = 1;
const END_EDGE = 2;
const START_OFFSET = 3;
const END_OFFSET = 4;
const FACTS = 5;
const NO_FACTS = /* @__PURE__ */ new Float64Array(0);

/** A text that is folded piece by piece. It answers for the last, and for what it was told to keep. */
export class FoldedText extends FoldedPiece {
  /** The offset at which the last piece ends. */
  endOffset = 0;
  /** From this position on, the edges between two units follow from the units around them. */
  regularFrom = 0;

  private pieceStart = 0;
  /** The offset of the source's first unit. */
  private origin = 0;
  /** What stands at this index of the source, and after, is not known yet. */
  private unknownFrom = 0;
  private lastKind = NO_WORD;
  /** The facts of the units from `pastStart` up to the last piece. */
  private past = NO_FACTS;
  private pastStart = 0;
  private bits: EdgeBits | undefined;
  private hasBits = false;

  get editCount(): number {
    return this.rewriter?.count ?? 0;
  }

  /** A search asks either only about starts or only about ends. */
  edgeBits(areStarts: boolean): EdgeBits {
    this.bits ??= new EdgeBits(this, areStarts);
    this.hasBits = true;
    return this.bits;
  }

  reset(): void {
    if (this.hasBits) this.bits?.clear();
    this.hasBits = false;
    this.length = this.pieceStart = this.pastStart = this.regularFrom = this.endOffset = 0;
    this.lastKind = NO_WORD;
    if (this.rewriter) this.rewriter.run = 0;
  }

  /**
   * Folds the next piece: the whole characters of `source` from `from` up to `limit`. Gives where
   * they end. `isLast` says that no text follows `source`, and `origin` is the offset of its start.
   */
  read(source: Text, origin: number, from: number, limit: number, isLast: boolean): number {
    const { folding, rewriter, words, past, pieceStart } = this;
    const isByCharacter = rewriter || words;
    const known = isLast || !isByCharacter ? source.length : completeLength(source);
    let to = Math.min(limit, known);
    // The last character may yet get marks.
    if (to === known && !isLast && to > from && folding.settings.normalize) to--;
    if (isByCharacter && to < known) to = folding.startOfCharacter(source, to, from);

    this.fold(source, from, to);
    this.length += pieceStart;
    this.origin = origin;
    this.endOffset = origin + to;
    this.unknownFrom = isLast ? known + 1 : known;
    if (!this.isRegular()) this.regularFrom = this.length + 1;
    words?.enter(source, from, this.lastKind);
    const lastEnd = this.indexOf(pieceStart - 1, END_EDGE);
    if (lastEnd >= 0 && past[lastEnd] === UNDECIDED) past[lastEnd] = this.wordEdgeAt(from, false);
    return to;
  }

  /** Lets go of the piece, and keeps what is known of the positions from `position` on. */
  keepFrom(position: number): void {
    const { length, pieceStart } = this;
    // Those that are dropped pay for moving the others.
    if (2 * (position - this.pastStart) >= pieceStart - this.pastStart) {
      if (position < pieceStart)
        this.past.copyWithin(0, this.indexOf(position, 0), this.indexOf(pieceStart, 0));
      this.pastStart = position;
    }
    if (this.indexOf(length, 0) > this.past.length) {
      const shorter = this.past;
      this.past = new Float64Array(Math.ceil(1.5 * this.indexOf(length, 0)));
      this.past.set(shorter);
    }
    const { past } = this;
    for (let next = Math.max(pieceStart, position); next < length; next++) {
      past[this.indexOf(next, UNIT)] = this.unitAt(next);
      past[this.indexOf(next, START_EDGE)] = this.edgeAt(next, true);
      past[this.indexOf(next, END_EDGE)] = this.edgeAt(next + 1, false);
      past[this.indexOf(next, START_OFFSET)] = this.offsetOf(next, true);
      past[this.indexOf(next, END_OFFSET)] = this.offsetOf(next + 1, false);
    }
    if (this.words) this.lastKind = this.words.before(this.endOffset - this.origin);
    this.pieceStart = this.length;
  }

  override unitAt(position: number): number {
    if (position < this.pieceStart) return this.past[this.indexOf(position, UNIT)];
    return super.unitAt(position - this.pieceStart);
  }

  override offsetOf(position: number, isStart: boolean): number {
    const unit = isStart ? position : position - 1;
    if (unit < this.pieceStart)
      return this.past[this.indexOf(unit, isStart ? START_OFFSET : END_OFFSET)];
    return this.origin + super.offsetOf(position - this.pieceStart, isStart);
  }

  override edgeAt(position: number, isStart: boolean): number {
    const unit = isStart ? position : position - 1;
    if (unit < this.pieceStart)
      return this.past[this.indexOf(unit, isStart ? START_EDGE : END_EDGE)];
    const edge = super.edgeAt(position - this.pieceStart, isStart);
    const isParted =
      edge === NO_EDGE && this.rewriter?.isInside && this.folding.settings.partsMarks;
    if (!isParted) return edge;
    // The command's matches may reach into a character that was respelled, but its words may not.
    return this.words ? CHARACTER_EDGE : EDGE;
  }

  /** Where marks may be parted from their base, only one that composes with it cannot. */
  protected override isBeforeMark(index: number): boolean {
    const { folding, source } = this;
    if (folding.joining(codePointAt(source, index)) !== MARK) return false;
    if (!folding.settings.partsMarks) return true;
    const start = startOfCodePoint(source, index - 1);
    const character = decode(source, start, folding.endOfCharacter(source, start)) ?? '';
    return !folding.fold(character).startsWith(folding.fold(decode(source, start, index) ?? ''));
  }

  protected override wordEdgeAt(index: number, isStart: boolean): number {
    const { words } = this;
    const isOpen = words && index >= this.unknownFrom;
    return isOpen && (this.folding.settings.wholeWord === true || words.before(index) === WORD)
      ? UNDECIDED
      : super.wordEdgeAt(index, isStart);
  }

  /** Whether each edit left one base with its marks, or else hides nothing that matters. */
  private isRegular(): boolean {
    const { rewriter, folding, text } = this;
    for (let edit = 0; rewriter && edit < rewriter.count; edit++) {
      const start = rewriter.starts[edit];
      const end = rewriter.ends[edit];
      const isRegular =
        start === end
          ? !this.words
          : folding.joining(codePointAt(text, start)) === APART &&
            folding.endOfCharacter(text, start) >= end;
      if (!isRegular) return false;
    }
    return true;
  }

  private indexOf(position: number, fact: number): number {
    return FACTS * (position - this.pastStart) + fact;
  }
}
