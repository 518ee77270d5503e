import { prefixTable } from '../core/kmp.js';
import { WINDOW_LENGTH } from '../simd/pattern-kernel.js';
import { foldedAt, variantsAt } from '../text/case.js';
import { codeAt, lengthOf, type Text, unitAt } from '../text/text.js';
import { compileRegExp } from './caseless.js';
import { PatternWindow } from './window.js';

/** Compiling a `RegExp` costs what it saves in this many searches. */
const REQUESTS_FOR_REGEXP = 32;

/**
 * A pattern for one kind of text, and what is derived from it. Each part is made when a search first
 * needs it, and most searches of a short text never need the table.
 */
export class PreprocessedPattern {
  private knownSymbols: Int32Array | undefined = undefined;
  private knownTable: Int32Array | undefined = undefined;
  private knownFirst: string | undefined = undefined;
  private knownRegExp: RegExp | null = null;
  private requests = 0;
  private knownWindow: PatternWindow | undefined = undefined;
  readonly length: number;

  constructor(
    readonly units: Text,
    readonly ignoreCase: boolean,
  ) {
    this.length = lengthOf(units);
  }

  /** The pattern's units, folded if case is ignored. */
  get symbols(): Int32Array {
    this.knownSymbols ??= spell(this.units, this.ignoreCase);
    return this.knownSymbols;
  }

  get firstCharacter(): string {
    this.knownFirst ??= String.fromCharCode(unitAt(this.units, 0));
    return this.knownFirst;
  }

  get hasTable(): boolean {
    return this.knownTable !== undefined;
  }

  get table(): Int32Array {
    this.knownTable ??= prefixTable(this.symbols);
    return this.knownTable;
  }

  /** The `RegExp` for a pattern of strings under `ignoreCase`, once it is asked for often enough. */
  requestRegExp(): RegExp | null {
    if (this.requests < REQUESTS_FOR_REGEXP && ++this.requests === REQUESTS_FOR_REGEXP) {
      this.knownRegExp = compileRegExp(this.units as string);
    }
    return this.knownRegExp;
  }

  get window(): PatternWindow {
    this.knownWindow ??= new PatternWindow(this.units, this.ignoreCase);
    return this.knownWindow;
  }

  /**
   * Whether the kernel compares all of it, so that a candidate is a match. Of a string it sees only
   * the low bytes, and a mask may hide more than letter case.
   */
  get fitsWindow(): boolean {
    return typeof this.units !== 'string' && !this.ignoreCase && this.length <= WINDOW_LENGTH;
  }

  /** Whether it matches at one start, given that its first `known` units do. */
  occursAt(text: Text, start: number, known = 0): boolean {
    const { units, length } = this;
    let index = known;
    if (this.ignoreCase) {
      const { symbols } = this;
      while (index < length && foldedAt(text, start + index, 0) === symbols[index]) index++;
    } else if (typeof text === 'string') {
      while (index < length && codeAt(text, start + index) === codeAt(units as string, index))
        index++;
    } else {
      while (index < length && text[start + index] === (units as Uint8Array)[index]) index++;
    }
    return index === length;
  }
}

/** Whether ignoring case makes a difference. If not, an exact search is quicker. */
export function needsFolding(pattern: Text): boolean {
  for (let index = 0; index < lengthOf(pattern); index++) {
    if (variantsAt(pattern, index).length > 1) return true;
  }
  // As in `/…/iu`, the second half of a surrogate pair then does not match inside a pair.
  return (unitAt(pattern, 0) & 0xfc00) === 0xdc00;
}

function spell(pattern: Text, ignoreCase: boolean): Int32Array {
  const length = lengthOf(pattern);
  const symbols = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    // `foldedAt` knows only the letters that `variantsAt` has been asked about.
    if (ignoreCase) variantsAt(pattern, index);
    symbols[index] = ignoreCase ? foldedAt(pattern, index, 0) : unitAt(pattern, index);
  }
  return symbols;
}
