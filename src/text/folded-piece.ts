// A piece of text as the exact search sees it, and the way back from there. A position counts units
// of the folded text, and an offset those of the original.
import { codePointAt, startOfCodePoint } from './characters.js';
import { type Folding, MARK, type Signs } from './folding.js';
import { Rewriter } from './rewriter.js';
import { part, type Text, unitAt } from './text.js';
import { NO_WORD, WORD, WordKinds } from './word-kinds.js';

/** What a position is to a match that would start or end there. */
export const NO_EDGE = 0;
/** The edge of a character, but not of a word. */
export const CHARACTER_EDGE = 1;
export const EDGE = 2;

export class FoldedPiece {
  text!: Text;
  length = 0;
  protected source!: Text;
  protected from!: number;
  protected readonly rewriter: Rewriter | undefined;
  protected readonly words: WordKinds | undefined;

  constructor(
    protected readonly folding: Folding,
    signs: Signs,
  ) {
    const { maxSkip, normalize, wholeWord } = folding.settings;
    this.rewriter = folding.isNeeded ? new Rewriter(folding, signs, maxSkip) : undefined;
    this.words = wholeWord ? new WordKinds(normalize === 'NFKC') : undefined;
  }

  /** Folds whole characters of a text. What stands around them is only looked at. */
  fold(source: Text, from: number, to: number): void {
    this.source = source;
    this.from = from;
    this.text = this.rewriter?.rewrite(source, from, to) ?? part(source, from, to);
    this.length = this.text.length;
    this.words?.enter(source, 0, NO_WORD);
  }

  unitAt(position: number): number {
    return unitAt(this.text, position);
  }

  /** Skipped text lies outside a match, so a position has one offset as a start and one as an end. */
  offsetOf(position: number, isStart: boolean): number {
    return this.rewriter ? this.rewriter.locate(position, isStart) : this.from + position;
  }

  edgeAt(position: number, isStart: boolean): number {
    const { rewriter, words, source } = this;
    // Without folding or words, a text is only units.
    if (!rewriter && !words) return EDGE;
    const index = rewriter ? rewriter.locate(position, isStart) : this.from + position;
    const isInside =
      rewriter?.isInside ??
      (startOfCodePoint(source, index) < index || (!isStart && this.isBeforeMark(index)));
    return isInside ? NO_EDGE : this.wordEdgeAt(index, isStart);
  }

  /** A mark that no keyword holds is no sign, so no edit tells of it. */
  protected isBeforeMark(index: number): boolean {
    return this.folding.joining(codePointAt(this.source, index)) === MARK;
  }

  protected wordEdgeAt(index: number, isStart: boolean): number {
    const { words } = this;
    if (!words) return EDGE;
    const isCut =
      this.folding.settings.wholeWord === 'auto'
        ? words.before(index) === WORD && words.after(index) === WORD
        : (isStart ? words.before(index) : words.after(index)) !== NO_WORD;
    return isCut ? CHARACTER_EDGE : EDGE;
  }
}
