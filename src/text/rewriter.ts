// Folds a stretch of text where it has signs, and lists the edits, which are the way back.
import {
  codePointAt,
  decode,
  INVALID,
  startOfCodePoint,
  startsWithMark,
  widthIn,
} from './characters.js';
import { APART, type Folding } from './folding.js';
import { Signs } from './signs.js';
import { part, type Text, toBytes } from './text.js';

/** An edit is four numbers: its range in the folded stretch, and in the source. */
export const FOLDED_START = 0;
export const FOLDED_END = 1;
export const SOURCE_START = 2;
export const SOURCE_END = 3;
export const EDIT_SIZE = 4;

/** Below this many bytes a loop is quicker than making a view to copy from. */
const SHORT_COPY = 48;
/** The run of skipped characters after an invalid unit, which no limit admits. */
const UNSKIPPABLE = Number.NaN;

/** What is put in a character's place. */
interface Spelling {
  text: Text;
  isChange: boolean;
  /** One base with its marks, so that no character's edge is lost in it. */
  isSingle: boolean;
}

export class Rewriter {
  /** Each character that was changed or has marks, and each run that was skipped, in order. */
  readonly edits: number[] = [];
  editsEnd = 0;
  /** Whether the last stretch has an edit that hides where characters or words start and end. */
  isIrregular = false;
  /** How many characters were skipped in a row, also across stretches. */
  private run = 0;
  private readonly spellings = new Map<number, Spelling>();
  private string = '';
  private bytes = new Uint8Array(0);
  private length = 0;

  constructor(
    private readonly folding: Folding,
    private readonly signs: Signs,
    private readonly maxSkip: number,
  ) {}

  reset(): this {
    this.run = 0;
    return this;
  }

  /** Both ends must be edges of characters. Folded bytes are good until the next call. */
  rewrite(text: Text, from: number, to: number): Text {
    const { folding, signs } = this;
    const { partsMarks, wholeWord } = folding.settings;
    this.editsEnd = this.length = 0;
    this.isIrregular = false;
    this.string = '';
    let copied = from;
    let end = from;
    for (let sign = signs.find(text, end, to); sign < to; sign = signs.find(text, end, to)) {
      const start = folding.startOfCharacter(text, sign, end);
      if (start > end) this.endRun(text, start);
      end = folding.endOfCharacter(text, start);
      let spelling = this.spell(text, start, end);
      if (spelling?.text.length !== 0) this.run = 0;
      // A character beyond the limit stays as it is. No keyword holds it, so it ends any match.
      else if (!(++this.run <= this.maxSkip)) spelling = undefined;
      const foldedStart = this.length + start - copied;
      if (spelling?.isChange) {
        this.append(text, copied, start);
        this.append(spelling.text, 0, spelling.text.length);
        copied = end;
      } else if (partsMarks) continue;
      if (spelling?.text.length === 0 ? wholeWord : !spelling?.isSingle) this.isIrregular = true;
      this.addEdit(foldedStart, this.length + end - copied, start, end);
    }
    if (to > end) this.endRun(text, to);
    if (copied === from) return part(text, from, to);
    this.append(text, copied, to);
    return typeof text === 'string' ? this.string : this.bytes.subarray(0, this.length);
  }

  /** Skipping directly after an invalid unit could join it to a later one, as a valid character. */
  private endRun(text: Text, end: number): void {
    const isValid = codePointAt(text, startOfCodePoint(text, end - 1)) !== INVALID;
    this.run = isValid ? 0 : UNSKIPPABLE;
  }

  /** Gives nothing for marks on an invalid unit. */
  private spell(text: Text, start: number, end: number): Spelling | undefined {
    const first = codePointAt(text, start);
    const isAlone = end - start === widthIn(text, first);
    // Strings and bytes can both come here, as keywords.
    const key = typeof text === 'string' ? first : ~first;
    let spelling = isAlone ? this.spellings.get(key) : undefined;
    if (spelling) return spelling;
    const character = decode(text, start, end);
    if (character === undefined) return undefined;
    const folded = this.folding.fold(character);
    spelling = {
      text: typeof text === 'string' ? folded : toBytes(folded),
      isChange: folded !== character,
      isSingle:
        this.folding.joining(first) === APART && Array.from(folded).slice(1).every(startsWithMark),
    };
    if (isAlone) this.spellings.set(key, spelling);
    return spelling;
  }

  private addEdit(foldedStart: number, foldedEnd: number, start: number, end: number): void {
    const { edits } = this;
    const last = this.editsEnd - EDIT_SIZE;
    if (last >= 0 && edits[last + FOLDED_START] === foldedEnd) edits[last + SOURCE_END] = end;
    else {
      edits[this.editsEnd++] = foldedStart;
      edits[this.editsEnd++] = foldedEnd;
      edits[this.editsEnd++] = start;
      edits[this.editsEnd++] = end;
    }
  }

  private append(text: Text, start: number, end: number): void {
    const length = this.length + end - start;
    if (typeof text === 'string') this.string += text.slice(start, end);
    else {
      if (length > this.bytes.length) {
        const shorter = this.bytes;
        this.bytes = new Uint8Array(2 * length);
        this.bytes.set(shorter);
      }
      const { bytes } = this;
      if (end - start >= SHORT_COPY) bytes.set(text.subarray(start, end), this.length);
      else for (let from = start, to = this.length; from < end; ) bytes[to++] = text[from++];
    }
    this.length = length;
  }
}

/**
 * Gives a function that folds a keyword as the text is folded, but that any number of characters
 * may be skipped. It leaves the case of ASCII, which the exact search ignores itself.
 */
export function keywordFolder(folding: Folding): <T extends Text>(keyword: T) => T {
  if (!folding.isNeeded) return (keyword) => keyword;
  const rewriter = new Rewriter(folding, new Signs(folding), Infinity);
  return <T extends Text>(keyword: T) => {
    const folded = rewriter.reset().rewrite(keyword, 0, keyword.length);
    return (folded === keyword ? keyword : folded.slice()) as T;
  };
}
