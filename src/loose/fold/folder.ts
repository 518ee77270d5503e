// Step 1, fold: writes a tile of text in its one spelling, and notes where each unit came from. The
// kernel does this through a table. What the table cannot say, and all without a kernel, is done here.
import {
  type FoldKernel,
  FoldOutput,
  type FoldProgress,
  foldKernel,
  OUTPUTS,
  TILE_LENGTH,
} from '../../simd/fold-kernel.js';
import { readUnits } from '../../simd/memory.js';
import { codePointAt, widthIn } from '../../text/characters.js';
import { concatenate, copy, part, type Text, unitAt } from '../../text/text.js';
import { utf8Length, writeUtf8 } from '../../text/utf8.js';
import type { Character } from './character.js';
import type { Folding } from './folding.js';
import { COLLAPSED_SPACE } from './speller.js';

/** Loading a shorter tile into the kernel takes longer than folding it here. */
const SHORTEST_FOR_KERNEL = 8;
/** A run is counted in 32 bits. From this length on, `maxSkip` means no limit. */
const NO_LIMIT = 2 ** 29;
/** The run after an invalid unit. Skipping there could join it to a later one, as a valid character. */
const UNSKIPPABLE = 2 ** 30;
const SPACE_UNIT = /* @__PURE__ */ COLLAPSED_SPACE.charCodeAt(0);

const outputsWithoutKernel: FoldOutput[] = [];

/** Folds the tiles of one text in turn. What it gives is good until its output is used again. */
export class Folder implements FoldProgress {
  index = 0;
  length = 0;
  run = 0;
  /** The ranges that the folded units came from, or nothing if the tile needed no folding. */
  ranges: Uint16Array | undefined = undefined;
  /** Under `collapseSpaces`: whether the last folded unit is a run of spaces, which may go on. */
  endsInSpace = false;
  /** Where in the tile a run of spaces ends that began in an earlier one. Zero if none does. */
  carriedSpaceEnd = 0;
  /** From this folded unit on, each character of the tile was one base and became one base. */
  oneForOneFrom = 0;
  private output!: FoldOutput;
  private isString = false;
  private readonly maxSkip: number;

  /** Folders that are at work together must differ in `outputIndex`. */
  constructor(
    private readonly folding: Folding,
    maxSkip: number,
    private readonly outputIndex: number,
  ) {
    this.maxSkip = Math.min(maxSkip, NO_LIMIT);
  }

  reset(): void {
    this.run = 0;
    this.endsInSpace = false;
  }

  /** Folds up to `TILE_LENGTH` units, which must start and end with whole characters. */
  fold(text: Text, from: number, to: number): Text {
    this.index = this.length = this.carriedSpaceEnd = this.oneForOneFrom = 0;
    this.isString = typeof text === 'string';
    const kernel = to - from < SHORTEST_FOR_KERNEL ? null : foldKernel();
    const tile = part(text, from, to);
    kernel?.useTable(this.folding);
    kernel?.loadTile(tile, to - from);
    if (from === to || (this.folding.sparesPlainText && kernel?.isPlain())) {
      // Text that needs no folding is searched where it lies.
      this.ranges = undefined;
      return tile;
    }

    if (!kernel) outputsWithoutKernel[this.outputIndex] ??= new FoldOutput(4 * TILE_LENGTH);
    const output = (kernel?.outputs ?? outputsWithoutKernel)[this.outputIndex];
    this.output = output;
    while (from + this.index < to) {
      // The kernel cannot grow its output. It writes up to three units for one, and a vector more.
      const hasRoom =
        this.output === output && this.length + 3 * (to - from - this.index) + 16 < output.capacity;
      if (hasRoom) kernel?.fold(this, output, this.maxSkip);
      this.foldSlowly(text, from, to, kernel);
    }
    // A run that goes on through many tiles must not outgrow its 32 bits.
    if (this.run >= UNSKIPPABLE) this.run = UNSKIPPABLE;
    else this.run = Math.min(this.run, this.maxSkip === NO_LIMIT ? 0 : this.maxSkip);
    this.endsInSpace = this.isAfterSpace();

    const { bytes, units, ranges, address } = this.output;
    this.ranges = ranges;
    if (this.isString) return readUnits(bytes, units, this.length);
    return new Uint8Array(units.buffer, address, this.length);
  }

  /**
   * Folds a character at a time, and fills the kernel's table as it goes. The kernel stops short
   * of a slow code point, so it is given the tile back only after two in a row that it can fold.
   */
  private foldSlowly(text: Text, from: number, to: number, kernel: FoldKernel | null): void {
    const { folding } = this;
    for (let quick = 0; quick < 2 && from + this.index < to; ) {
      const character = folding.characterAt(text, from + this.index);
      const { entry } = folding.replacementOf(character);
      if (kernel && entry !== 'SLOW') {
        kernel.enter(character.written.charCodeAt(0), entry);
        quick++;
      } else quick = 0;
      this.addCharacter(character, text, from);
    }
  }

  private addCharacter(character: Character, text: Text, from: number): void {
    const { folded, unskipped, marks, isOneForOne } = this.folding.replacementOf(character);
    const start = this.index;
    this.index += character.widthIn(text);
    const end = this.index - (this.isString || !marks ? marks.length : utf8Length(marks));

    if (character.isInvalid) this.addUnit(unitAt(text, from + start), start, end);
    if (character.isInvalid && character.joined === 0) this.run = UNSKIPPABLE;
    else this.run = unskipped ? this.run + 1 : 0;
    this.add(this.run > this.maxSkip ? unskipped : folded, start, end);
    if (marks) this.addApart(marks, text, end);
    if (!isOneForOne) this.oneForOneFrom = this.length;
  }

  /** Under `partsMarks`: gives each mark a range of its own. */
  private addApart(marks: string, text: Text, from: number): void {
    let start = from;
    for (const mark of marks) {
      const end = start + widthIn(text, codePointAt(mark, 0));
      this.add(mark, start, end);
      start = end;
    }
  }

  private add(folded: string, start: number, end: number): void {
    for (let at = 0; at < folded.length; at++) {
      const unit = folded.charCodeAt(at);
      if (unit === SPACE_UNIT && this.isAfterSpace()) {
        if (folded.length === 1) this.extendSpace(end);
      } else if (this.isString || unit < 0x80) this.addUnit(unit, start, end);
      else {
        const codePoint = folded.codePointAt(at) as number;
        if (codePoint > 0xffff) at++;
        this.makeRoom();
        const { bytes } = this.output;
        this.addRanges(writeUtf8(bytes, this.length, codePoint), start, end);
      }
    }
  }

  private addUnit(unit: number, start: number, end: number): void {
    this.makeRoom();
    if (this.isString) this.output.units[this.length] = unit;
    else this.output.bytes[this.length] = unit;
    this.addRanges(this.length + 1, start, end);
  }

  /** Gives the units that were just written, up to `length`, their range. */
  private addRanges(length: number, start: number, end: number): void {
    const { ranges } = this.output;
    for (; this.length < length; this.length++) {
      ranges[2 * this.length] = start;
      ranges[2 * this.length + 1] = end;
    }
  }

  private isAfterSpace(): boolean {
    if (!this.folding.settings.collapseSpaces || this.length === 0) return this.endsInSpace;
    const last = this.length - 1;
    return (this.isString ? this.output.units[last] : this.output.bytes[last]) === SPACE_UNIT;
  }

  private extendSpace(end: number): void {
    if (this.length > 0) this.output.ranges[2 * this.length - 1] = end;
    else this.carriedSpaceEnd = end;
  }

  /** Ligatures and long equivalents can make a tile outgrow its output. */
  private makeRoom(): void {
    const { capacity, units, ranges } = this.output;
    if (this.length + 4 <= capacity) return;
    this.output = new FoldOutput(2 * capacity);
    this.output.units.set(units);
    this.output.ranges.set(ranges);
  }
}

/** Folds a keyword as a text is folded, but without the limit of `maxSkip`. */
export function foldKeyword<T extends Text>(keyword: T, folding: Folding | undefined): T {
  if (!folding) return keyword;
  const folder = new Folder(folding, NO_LIMIT, OUTPUTS - 1);
  const tiles: Text[] = [];
  for (let from = 0; tiles.length === 0 || from < keyword.length; ) {
    const limit = from + TILE_LENGTH;
    const to =
      limit < keyword.length ? folding.startOfCharacter(keyword, limit, from) : keyword.length;
    tiles.push(copy(folder.fold(keyword, from, to)));
    from = to;
  }
  return concatenate(tiles) as T;
}
