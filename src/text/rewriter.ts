// Folds a stretch of text where it has signs, and lists the edits, which are the way back.
import { codePointAt, INVALID, startOfCodePoint } from './characters.js';
import type { Folding, Signs } from './folding.js';
import { rank } from './rank.js';
import { part, type Text } from './text.js';

/** Below this many bytes a loop is quicker than making a view to copy from. */
const SHORT_COPY = 48;
/** The run of skipped characters after an invalid unit, which no limit admits. */
const UNSKIPPABLE = Number.NaN;

export class Rewriter {
  /**
   * The edits: each character that was changed or has marks, and each run that was skipped. Each
   * has a range in the folded stretch and one in the source.
   */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly sourceStarts: number[] = [];
  private readonly sourceEnds: number[] = [];
  count = 0;
  /** Set by `locate`: whether the position lies inside an edit or at its edge, if in one at all. */
  isInside: boolean | undefined;
  /** How many characters were skipped in a row, also across stretches. */
  run = 0;
  private from!: number;
  /** The folded stretch, in the text's kind, and how much of it there is. */
  private string!: string;
  private bytes: Uint8Array | undefined;
  private length!: number;

  constructor(
    private readonly folding: Folding,
    private readonly signs: Signs,
    private readonly maxSkip: number,
  ) {}

  /** Both ends must be edges of characters. Folded bytes are good until the next call. */
  rewrite(text: Text, from: number, to: number): Text {
    const { folding, signs, starts } = this;
    this.from = from;
    this.count = this.length = 0;
    this.string = '';
    let copied = from;
    for (let end = from; ; ) {
      const sign = signs.findSign(text, end, to);
      const start = sign < to ? folding.startOfCharacter(text, sign, end) : to;
      // Skipping directly after an invalid unit could join it to a later one, as a valid character.
      if (start > end) {
        this.run =
          codePointAt(text, startOfCodePoint(text, start - 1)) === INVALID ? UNSKIPPABLE : 0;
      }
      if (start === to) break;
      end = folding.endOfCharacter(text, start);
      const spelling = folding.spell(text, start, end);
      const isSkipped = spelling?.string === '';
      this.run = isSkipped ? this.run + 1 : 0;
      const foldedStart = this.length + start - copied;
      let editEnd = end;
      // A character beyond the limit stays as it is. No keyword holds it, so it ends any match.
      if (spelling?.isChange && this.run <= this.maxSkip) {
        const folded = typeof text === 'string' ? spelling.string : spelling.bytes;
        if (folding.settings.partsMarks) editEnd -= sharedEnding(text, start, end, folded);
        this.append(text, copied, start);
        this.append(folded, 0, folded.length - (end - editEnd));
        copied = editEnd;
      } else if (folding.settings.partsMarks) continue;
      const foldedEnd = this.length + editEnd - copied;
      if (this.count === 0 || starts[this.count - 1] < foldedEnd) {
        starts[this.count] = foldedStart;
        this.ends[this.count] = foldedEnd;
        this.sourceStarts[this.count++] = start;
      }
      this.sourceEnds[this.count - 1] = editEnd;
    }
    if (copied === from) return part(text, from, to);
    this.append(text, copied, to);
    return typeof text === 'string' ? this.string : part(this.bytes as Text, 0, this.length);
  }

  /** A position's index in the source. Skipped text lies outside a match, and an edit inside. */
  locate(position: number, isStart: boolean): number {
    // The unit after a start, or the unit before an end, and the last edit that starts up to it.
    const unit = isStart ? position : position - 1;
    const edit = rank(this.starts, this.count, unit) - 1;
    this.isInside = undefined;
    if (edit < 0) return this.from + position;
    const end = this.ends[edit];
    if (unit >= end) return this.sourceEnds[edit] + position - end;
    this.isInside = position !== (isStart ? this.starts[edit] : end);
    return (isStart ? this.sourceStarts : this.sourceEnds)[edit];
  }

  private append(text: Text, start: number, end: number): void {
    const length = this.length + end - start;
    if (typeof text === 'string') this.string += text.slice(start, end);
    else {
      let { bytes } = this;
      if (!bytes || length > bytes.length) {
        bytes = new Uint8Array(2 * length);
        bytes.set(this.bytes ?? []);
        this.bytes = bytes;
      }
      if (end - start >= SHORT_COPY) bytes.set(part(text, start, end) as Uint8Array, this.length);
      else for (let from = start, to = this.length; from < end; ) bytes[to++] = text[from++];
    }
    this.length = length;
  }
}

/** The length of the marks at a character's end that folding has left as they were. */
function sharedEnding(text: Text, start: number, end: number, folded: Text): number {
  for (let shared = 0; ; ) {
    const inText = startOfCodePoint(text, end - shared - 1);
    const inFolded = folded.length - (end - inText);
    if (inText <= start || inFolded <= 0) return shared;
    if (codePointAt(text, inText) !== codePointAt(folded, inFolded)) return shared;
    shared = end - inText;
  }
}

/**
 * Folds a keyword as the text is folded, but that any number of characters may be skipped. It
 * leaves the case of ASCII, which the exact search ignores itself.
 */
export function foldKeyword<T extends Text>(folding: Folding, keyword: T): T {
  const { length } = keyword;
  if (!folding.isNeeded || folding.findSign(keyword, 0, length) === length) return keyword;
  return new Rewriter(folding, folding, Infinity).rewrite(keyword, 0, length) as T;
}
