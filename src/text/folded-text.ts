// A text as the exact search sees it, and the way back from there. A position counts units of the
// folded text, and an offset those of the original.
import { codePointAt, completeLength, decode, startOfCodePoint } from './characters.js';
import { type Folding, MARK } from './folding.js';
import {
  EDIT_SIZE,
  FOLDED_END,
  FOLDED_START,
  Rewriter,
  SOURCE_END,
  SOURCE_START,
} from './rewriter.js';
import type { Signs } from './signs.js';
import { part, type Text, unitAt } from './text.js';
import { NO_WORD, WORD, WordKinds } from './word-kinds.js';

/** What a position is to a match that would start or end there. */
export const NO_EDGE = 0;
/** The edge of a character, but not of a word. */
export const CHARACTER_EDGE = 1;
export const EDGE = 2;
/** An end that the next character will decide. */
export const UNDECIDED = 3;

/** All that is known of one unit of an earlier piece, whose text is gone. */
interface PastUnit {
  unit: number;
  startEdge: number;
  startOffset: number;
  endEdge: number;
  endOffset: number;
}

/** It is read piece by piece, and answers for the last piece and for what it was told to keep. */
export class FoldedText {
  /** The last piece, folded. */
  piece: Text = '';
  /** The position, and the offset, at which the last piece ends. */
  length = 0;
  endOffset = 0;
  /** From this position on, the edges between two units follow from the units around them. */
  regularFrom = 0;

  private readonly rewriter: Rewriter | undefined;
  private readonly words: WordKinds | undefined;
  private readonly wholeWord: boolean | 'auto';
  private pieceStart = 0;
  /** The piece is `source` from `from` to `to`. What follows in `source` is only looked at. */
  private source: Text = '';
  private from = 0;
  private to = 0;
  /** The offset of `source[0]`. */
  private origin = 0;
  /** What stands at this index of the source, and after, is not known yet. */
  private unknownFrom = 0;
  private lastKind = NO_WORD;
  private past: PastUnit[] = [];
  private pastStart = 0;
  /** Set by `locate`: whether the position lies inside an edit, or at its edge, or in none. */
  private isInEdit: boolean | undefined;

  constructor(
    private readonly folding: Folding,
    signs: Signs,
  ) {
    const { maxSkip, normalize, wholeWord } = folding.settings;
    this.wholeWord = wholeWord;
    if (folding.isNeeded) this.rewriter = new Rewriter(folding, signs, maxSkip);
    if (wholeWord) this.words = new WordKinds(normalize === 'NFKC');
  }

  reset(): void {
    this.length = this.pieceStart = this.pastStart = this.regularFrom = this.endOffset = 0;
    this.lastKind = NO_WORD;
    if (this.past.length > 0) this.past = [];
    this.rewriter?.reset();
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

    this.source = source;
    this.origin = origin;
    this.from = from;
    this.to = to;
    this.unknownFrom = isLast ? known + 1 : known;
    this.piece = rewriter ? rewriter.rewrite(source, from, to) : part(source, from, to);
    this.length += this.piece.length;
    this.endOffset = origin + to;
    if (rewriter?.isIrregular) this.regularFrom = this.length + 1;
    words?.enter(source, from, this.lastKind);
    const last = past.length > 0 ? past[past.length - 1] : undefined;
    if (last?.endEdge === UNDECIDED) last.endEdge = this.wordEnd(from);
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
        startEdge: this.startEdge(next),
        startOffset: this.offsetOfStart(next),
        endEdge: this.endEdge(next + 1),
        endOffset: this.offsetOfEnd(next + 1),
      });
    }
    if (this.words && this.to > this.from) this.lastKind = this.words.before(this.to);
    this.from = this.to;
    this.pieceStart = this.length;
  }

  unitAt(position: number): number {
    if (position < this.pieceStart) return this.past[position - this.pastStart].unit;
    return unitAt(this.piece, position - this.pieceStart);
  }

  offsetOfStart(position: number): number {
    if (position < this.pieceStart) return this.past[position - this.pastStart].startOffset;
    return this.origin + this.locate(position, true);
  }

  offsetOfEnd(position: number): number {
    if (position <= this.pieceStart) return this.past[position - 1 - this.pastStart].endOffset;
    return this.origin + this.locate(position, false);
  }

  startEdge(position: number): number {
    if (position < this.pieceStart) return this.past[position - this.pastStart].startEdge;
    const { words } = this;
    const index = this.locate(position, true);
    if (this.isInCharacter(index)) return NO_EDGE;
    const before = words ? words.before(index) : NO_WORD;
    const isCut =
      this.wholeWord === 'auto'
        ? before === WORD && words?.after(index) === WORD
        : before !== NO_WORD;
    return isCut ? CHARACTER_EDGE : EDGE;
  }

  endEdge(position: number): number {
    if (position <= this.pieceStart) return this.past[position - 1 - this.pastStart].endEdge;
    const index = this.locate(position, false);
    return this.isInCharacter(index) || this.isBeforeMark(index) ? NO_EDGE : this.wordEnd(index);
  }

  private wordEnd(index: number): number {
    const { words } = this;
    const isAuto = this.wholeWord === 'auto';
    if (!words || (isAuto && words.before(index) !== WORD)) return EDGE;
    if (index >= this.unknownFrom) return UNDECIDED;
    const after = words.after(index);
    return (isAuto ? after === WORD : after !== NO_WORD) ? CHARACTER_EDGE : EDGE;
  }

  /** Asked after `locate`. Without folding or words, units are all that the text is. */
  private isInCharacter(index: number): boolean {
    if (this.isInEdit) return !this.folding.settings.partsMarks;
    return !!(this.rewriter || this.words) && startOfCodePoint(this.source, index) < index;
  }

  /** Asked after `locate`. A mark that no keyword holds is no sign, so no edit tells of it. */
  private isBeforeMark(index: number): boolean {
    const { folding, source } = this;
    if (this.isInEdit !== undefined || index === this.to) return false;
    if (folding.joining(codePointAt(source, index)) !== MARK) return false;
    if (!folding.settings.partsMarks) return true;
    const start = startOfCodePoint(source, index - 1);
    const character = decode(source, start, folding.endOfCharacter(source, start)) ?? '';
    return !folding.fold(character).startsWith(folding.fold(decode(source, start, index) ?? ''));
  }

  /** A position's index in the source. Skipped text, and the rest of an edit, lie outside a match. */
  private locate(position: number, isStart: boolean): number {
    const place = position - this.pieceStart;
    const { rewriter } = this;
    this.isInEdit = undefined;
    if (!rewriter || rewriter.editsEnd === 0) return this.from + place;
    // The last edit that starts up to the unit after a start, or the unit before an end.
    const { edits } = rewriter;
    const unit = isStart ? place : place - 1;
    let count = 0;
    for (let high = rewriter.editsEnd / EDIT_SIZE; count < high; ) {
      const middle = (count + high) >> 1;
      if (edits[middle * EDIT_SIZE + FOLDED_START] <= unit) count = middle + 1;
      else high = middle;
    }
    if (count === 0) return this.from + place;
    const edit = (count - 1) * EDIT_SIZE;
    const foldedEnd = edits[edit + FOLDED_END];
    if (unit >= foldedEnd) return edits[edit + SOURCE_END] + place - foldedEnd;
    this.isInEdit = place !== (isStart ? edits[edit + FOLDED_START] : foldedEnd);
    return edits[edit + (isStart ? SOURCE_START : SOURCE_END)];
  }
}
