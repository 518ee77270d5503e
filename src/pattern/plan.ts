import { prefixTable } from '../core/kmp.js';
import { foldedAt, variantsAt } from '../text/case.js';
import { type Text, unitAt } from '../text/text.js';
import { buildShifts } from './skip-loop.js';
import { chooseWindow, type PatternWindow } from './window.js';

/**
 * A pattern for one kind of text, and what is derived from it. Each part is made when a search first
 * needs it, and most searches of a short text never need the table.
 */
export class Plan {
  private knownSymbols: Int32Array | undefined = undefined;
  private knownTable: Int32Array | undefined = undefined;
  private knownShifts: Uint8Array | undefined = undefined;
  private knownWindow: PatternWindow | undefined = undefined;
  /** False also if no letter of the pattern has case, as an exact search is then quicker. */
  readonly ignoreCase: boolean;

  constructor(
    readonly pattern: Text,
    ignoreCase: boolean,
  ) {
    this.ignoreCase = ignoreCase && needsFolding(pattern);
  }

  /** The pattern's units, folded if case is ignored. */
  get symbols(): Int32Array {
    this.knownSymbols ??= spell(this.pattern, this.ignoreCase);
    return this.knownSymbols;
  }

  get hasTable(): boolean {
    return this.knownTable !== undefined;
  }

  get table(): Int32Array {
    this.knownTable ??= prefixTable(this.symbols);
    return this.knownTable;
  }

  /** For the skip loop, which serves strings when case is ignored. */
  get shifts(): Uint8Array {
    this.knownShifts ??= buildShifts(this.pattern as string);
    return this.knownShifts;
  }

  get window(): PatternWindow {
    this.knownWindow ??= chooseWindow(this.pattern, this.ignoreCase);
    return this.knownWindow;
  }
}

/** Half of a surrogate pair does not match inside a pair when case is ignored, as in `/…/iu`. */
function needsFolding(pattern: Text): boolean {
  for (let index = 0; index < pattern.length; index++) {
    if (variantsAt(pattern, index).length > 1) return true;
  }
  return (unitAt(pattern, 0) & 0xfc00) === 0xdc00;
}

function spell(pattern: Text, ignoreCase: boolean): Int32Array {
  const { length } = pattern;
  const symbols = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    if (ignoreCase) variantsAt(pattern, index);
    symbols[index] = ignoreCase ? foldedAt(pattern, index, 0) : unitAt(pattern, index);
  }
  return symbols;
}
