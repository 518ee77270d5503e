import { codePointAt, completeLength, decode, startOfCodePoint } from './characters.js';
import { CHARACTER_EDGE, EDGE, FoldedPiece, NO_EDGE } from './folded-piece.js';
import { APART, MARK } from './folding.js';
import type { Text } from './text.js';
import { NO_WORD, WORD } from './word-kinds.js';

/** Beside the edges of a piece: an end that the next character will decide. */
export const UNDECIDED = 3;

/** All that is known of one unit of an earlier piece, whose text is gone. */
interface PastUnit {
  unit: number;
  startEdge: number;
  startOffset: number;
  endEdge: number;
  endOffset: number;
}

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
  private past: PastUnit[] = [];
  private pastStart = 0;

  reset(): void {
    this.length = this.pieceStart = this.pastStart = this.regularFrom = this.endOffset = 0;
    this.lastKind = NO_WORD;
    if (this.past.length > 0) this.past = [];
    if (this.rewriter) this.rewriter.run = 0;
  }

  /**
   * Folds the next piece: the whole characters of `source` from `from` up to `limit`. Gives where
   * they end. `isLast` says that no text follows `source`, and `origin` is the offset of its start.
   */
  read(source: Text, origin: number, from: number, limit: number, isLast: boolean): number {
    const { folding, rewriter, words, past } = this;
    const isByCharacter = rewriter || words;
    const known = isLast || !isByCharacter ? source.length : completeLength(source);
    let to = Math.min(limit, known);
    // The last character may yet get marks.
    if (to === known && !isLast && to > from && folding.settings.normalize) to--;
    if (isByCharacter && to < known) to = folding.startOfCharacter(source, to, from);

    this.fold(source, from, to);
    this.length += this.pieceStart;
    this.origin = origin;
    this.endOffset = origin + to;
    this.unknownFrom = isLast ? known + 1 : known;
    if (!this.isRegular()) this.regularFrom = this.length + 1;
    words?.enter(source, from, this.lastKind);
    const last = past.length > 0 ? past[past.length - 1] : undefined;
    if (last?.endEdge === UNDECIDED) last.endEdge = this.wordEdgeAt(from, false);
    return to;
  }

  /** Lets go of the piece, and keeps what is known of the positions from `position` on. */
  keepFrom(position: number): void {
    const dropped = position - this.pastStart;
    if (dropped > 0 && dropped * 2 >= this.past.length) {
      if (this.past.length > 0) this.past = this.past.slice(dropped);
      this.pastStart = position;
    }
    for (let next = this.pastStart + this.past.length; next < this.length; next++) {
      this.past.push({
        unit: this.unitAt(next),
        startEdge: this.edgeAt(next, true),
        startOffset: this.offsetOf(next, true),
        endEdge: this.edgeAt(next + 1, false),
        endOffset: this.offsetOf(next + 1, false),
      });
    }
    if (this.words) this.lastKind = this.words.before(this.endOffset - this.origin);
    this.pieceStart = this.length;
  }

  override unitAt(position: number): number {
    return this.pastUnit(position, true)?.unit ?? super.unitAt(position - this.pieceStart);
  }

  override offsetOf(position: number, isStart: boolean): number {
    const past = this.pastUnit(position, isStart);
    if (past) return isStart ? past.startOffset : past.endOffset;
    return this.origin + super.offsetOf(position - this.pieceStart, isStart);
  }

  override edgeAt(position: number, isStart: boolean): number {
    const past = this.pastUnit(position, isStart);
    if (past) return isStart ? past.startEdge : past.endEdge;
    const edge = super.edgeAt(position - this.pieceStart, isStart);
    const isParted =
      edge === NO_EDGE && this.rewriter?.isInside && this.folding.settings.partsMarks;
    if (!isParted) return edge;
    // Only a whole word cannot end inside a character that was respelled.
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

  /** The unit after a start, or before an end, if that is of an earlier piece. */
  private pastUnit(position: number, isStart: boolean): PastUnit | undefined {
    const unit = isStart ? position : position - 1;
    return unit < this.pieceStart ? this.past[unit - this.pastStart] : undefined;
  }
}
