// The way back from the folded text to the original. There are four ways to say where:
//
//                     in the whole stream   in the current tile
//   folded units      position              place
//   original units    offset                index (in the tile's source)
import { startOfCodePoint } from '../../text/characters.js';
import { lengthOf, part, type Text } from '../../text/text.js';
import { joinsLikeKind, NO_WORD, WordKinds } from '../../text/word-kinds.js';
import type { LooseSettings } from '../settings.js';
import { Folder } from './folder.js';
import type { Folding } from './folding.js';
import type { Tiles } from './tiles.js';

/** What a position is to a match that would start or end there. Each allows more than the last. */
export const INSIDE_CHARACTER = 0;
export const CHARACTER_EDGE = 1;
/** Without `wholeWord`, the edge of any character. */
export const WORD_EDGE = 2;
/** An end that the next character will decide. */
export const UNDECIDED = 3;

// The facts that are kept of each unit of an earlier tile, whose text is gone.
const START_OFFSET = 0;
const END_OFFSET = 1;
const START_EDGE = 2;
const END_EDGE = 3;
const FACTS = 4;

/** A text that is folded tile by tile. It answers for the current tile, and for what it has kept. */
export class FoldedText {
  /** The current tile, folded. */
  text: Text = '';
  /** The position at which it ends. */
  length = 0;
  /**
   * From this position on, the folded units alone say where characters and words end. That lets
   * `NestedKeywords` remember its answers.
   */
  predictableFrom = 0;

  private readonly folder: Folder | undefined;
  private readonly words: WordKinds | undefined;
  private tile!: Tiles;
  private tileStart = 0;
  private ranges: Uint16Array | undefined = undefined;
  private kindBeforeTile = NO_WORD;
  /** The facts of the units from `keptFrom` up to the current tile. */
  private readonly kept: number[] = [];
  private keptFrom = 0;

  constructor(
    private readonly settings: LooseSettings,
    folding: Folding | undefined,
    outputIndex: number,
  ) {
    const { maxSkip, normalize, wholeWord, skip, equivalents } = settings;
    this.folder = folding && new Folder(folding, maxSkip, outputIndex);
    this.words = wholeWord ? new WordKinds(normalize === 'NFKC') : undefined;
    // A skipped space parts two words, and `$` is no letter although it may count as one.
    if (wholeWord && (skip || equivalents.length > 0)) this.predictableFrom = Infinity;
  }

  reset(): void {
    this.length = this.tileStart = this.keptFrom = 0;
    if (this.predictableFrom < Infinity) this.predictableFrom = 0;
    this.kindBeforeTile = NO_WORD;
    this.folder?.reset();
    this.release();
  }

  /** Drops what refers to the caller's text, as a small view can keep a huge one alive. */
  release(): void {
    this.text = '';
    this.words?.enter('', 0, NO_WORD);
  }

  read(tile: Tiles): void {
    const { folder, kept, tileStart } = this;
    const { source, origin, from, to } = tile;
    this.tile = tile;
    this.text = folder ? folder.fold(source, from, to) : part(source, from, to);
    this.ranges = folder?.ranges;
    this.length = tileStart + lengthOf(this.text);
    if (folder && folder.oneForOneFrom > 0) {
      this.predictableFrom = Math.max(this.predictableFrom, tileStart + folder.oneForOneFrom);
    }
    this.words?.enter(source, from, this.kindBeforeTile);

    // The unit before the tile may have waited for it, to learn where it ends or what follows it.
    if (tileStart === this.keptFrom) return;
    const last = FACTS * (tileStart - 1 - this.keptFrom);
    const end = from + (folder?.carriedSpaceEnd ?? 0);
    if (end > from || kept[last + END_EDGE] === UNDECIDED) {
      kept[last + END_OFFSET] = origin + end;
      kept[last + END_EDGE] = this.wordEndAt(end);
    }
  }

  /** Lets go of the tile, and keeps the facts of the units from this position on. */
  keepFrom(position: number): void {
    const { kept, length, tileStart, keptFrom } = this;
    // Moving the facts only once half of them are obsolete keeps the time linear.
    if (2 * (position - keptFrom) >= tileStart - keptFrom) {
      const dropped = FACTS * (position - keptFrom);
      for (let index = 0; index < FACTS * (tileStart - position); index++) {
        kept[index] = kept[dropped + index];
      }
      this.keptFrom = position;
    }
    for (let unit = Math.max(tileStart, position); unit < length; unit++) {
      const index = FACTS * (unit - this.keptFrom);
      kept[index + START_OFFSET] = this.startOffset(unit);
      kept[index + END_OFFSET] = this.endOffset(unit + 1);
      kept[index + START_EDGE] = this.startEdge(unit);
      kept[index + END_EDGE] = this.endEdge(unit + 1);
    }
    if (this.words) this.kindBeforeTile = this.words.before(this.tile.to);
    this.tileStart = length;
  }

  /** Where a match starts that starts at this position. What was skipped before it lies outside. */
  startOffset(position: number): number {
    if (position < this.tileStart) return this.factOf(position, START_OFFSET);
    return this.tile.origin + this.startIndex(position - this.tileStart);
  }

  endOffset(position: number): number {
    if (position <= this.tileStart) return this.factOf(position - 1, END_OFFSET);
    return this.tile.origin + this.endIndex(position - this.tileStart);
  }

  startEdge(position: number): number {
    const place = position - this.tileStart;
    if (place < 0) return this.factOf(position, START_EDGE);
    if (this.isInside(place)) return this.edgeInside();
    const { words } = this;
    if (!words) return WORD_EDGE;
    const index = this.startIndex(place);
    const before = words.before(index);
    if (before === NO_WORD) return WORD_EDGE;
    const isCut =
      this.settings.wholeWord === true || (joinsLikeKind(before) && words.after(index) === before);
    return isCut ? CHARACTER_EDGE : WORD_EDGE;
  }

  endEdge(position: number): number {
    const place = position - this.tileStart;
    if (place <= 0) return this.factOf(position - 1, END_EDGE);
    return this.isInside(place) ? this.edgeInside() : this.wordEndAt(this.endIndex(place));
  }

  /** Whether this is the end of a run of spaces that the next tile may lengthen. */
  isOpenSpace(position: number): boolean {
    return position === this.length && !this.tile.isLast && this.folder?.endsInSpace === true;
  }

  private factOf(unit: number, fact: number): number {
    return this.kept[FACTS * (unit - this.keptFrom) + fact];
  }

  private startIndex(place: number): number {
    return this.tile.from + (this.ranges ? this.ranges[2 * place] : place);
  }

  private endIndex(place: number): number {
    return this.tile.from + (this.ranges ? this.ranges[2 * place - 1] : place);
  }

  /** Whether the units on both sides of a place came from one character. */
  private isInside(place: number): boolean {
    const { ranges } = this;
    if (place === 0 || place === this.length - this.tileStart) return false;
    if (ranges) return ranges[2 * place] === ranges[2 * place - 2];
    // Without folding or words, a text is only units.
    const index = this.tile.from + place;
    return !!(this.folder || this.words) && startOfCodePoint(this.tile.source, index) < index;
  }

  /** Under `partsMarks` a match may start or end inside a character, but a whole word may not. */
  private edgeInside(): number {
    if (!this.settings.partsMarks) return INSIDE_CHARACTER;
    return this.words ? CHARACTER_EDGE : WORD_EDGE;
  }

  private wordEndAt(index: number): number {
    const { words } = this;
    const { wholeWord } = this.settings;
    if (!words || wholeWord === 'start') return WORD_EDGE;
    const isKnown = index < this.tile.unknownFrom;
    if (wholeWord === true) {
      if (!isKnown) return UNDECIDED;
      return words.after(index) === NO_WORD ? WORD_EDGE : CHARACTER_EDGE;
    }
    const before = words.before(index);
    if (!joinsLikeKind(before)) return WORD_EDGE;
    if (!isKnown) return UNDECIDED;
    return words.after(index) === before ? CHARACTER_EDGE : WORD_EDGE;
  }
}
