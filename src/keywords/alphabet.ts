// Numbers the units that occur in the keywords, so that a node's children lie close together. All
// cases of a letter get one number, and ignoring case then costs the automaton nothing.
import { caseVariants, codePointEndingIn, foldedAt, variantsAt } from '../text/case.js';
import type { JoinedKeywords } from './list.js';

/** `foldedAt` gives the second half of a surrogate pair as this, plus its folded low 10 bits. */
const PAIRED = 0x10000;
const UNIT_LIMIT = PAIRED + 0x400;

interface Alphabet {
  /** The symbol of each unit. Units that are in no keyword have 0, as have those past the end. */
  symbols: Uint16Array;
  size: number;
  /** For each unit of a keyword, a byte that all its cases share. Empty if none has cases. */
  folds: Uint8Array;
  /** The keywords' units as symbols. */
  spelled: Uint16Array;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** Whether a second half's symbol depends on the first half, as under `ignoreCase` in Adlam. */
export function readsPairs(symbols: Uint16Array): boolean {
  return symbols.length > PAIRED;
}

/** Allocating tables as long as these would be most of the work of compiling a short list. */
let scratch: { symbols: Uint16Array; folds: Uint8Array; used: number } | undefined;

/** Its `symbols` and `folds` are good until the next call. */
export function buildAlphabet({ units, offsets }: JoinedKeywords, ignoreCase: boolean): Alphabet {
  const isString = units instanceof Uint16Array;
  const letters = ignoreCase && isString ? foldPairs(units, offsets) : units;
  const casesOf = (unit: number): readonly number[] => {
    if (!ignoreCase || unit >= PAIRED) return [unit];
    return isString ? caseVariants(unit) : variantsAt(Uint8Array.of(unit), 0);
  };
  scratch ??= { symbols: new Uint16Array(UNIT_LIMIT), folds: new Uint8Array(UNIT_LIMIT), used: 0 };
  const symbols = scratch.symbols.fill(0, 0, scratch.used);
  const folds = scratch.folds.fill(0, 0, scratch.used);

  const spelled = new Uint16Array(letters.length);
  let used = letters === units ? 256 : UNIT_LIMIT;
  let hasCases = false;
  let size = 1;
  for (let index = 0; index < letters.length; index++) {
    const unit = letters[index];
    // If all 65,536 units occur, the last gets 0, which no other then needs.
    if (symbols[unit] === 0 && size <= 0x10000) {
      const cases = casesOf(unit);
      for (const variant of cases) {
        symbols[variant] = size;
        folds[variant] = cases[0];
        used = Math.max(used, variant + 1);
      }
      hasCases ||= cases.length > 1;
      size++;
    }
    spelled[index] = symbols[unit];
  }
  scratch.used = used;
  return {
    symbols: symbols.subarray(0, used),
    size,
    folds: folds.subarray(0, hasCases ? used : 0),
    spelled,
  };
}

/** The units as they are, unless one can only be told from the text's by the unit before it. */
function foldPairs(units: Uint16Array, offsets: Int32Array): Uint16Array | Int32Array {
  const halves: { index: number; before: number }[] = [];
  for (let index = 0, keyword = 0; index < units.length; index++) {
    if (!isLowSurrogate(units[index])) continue;
    while (offsets[keyword + 1] <= index) keyword++;
    halves.push({ index, before: index > offsets[keyword] ? units[index - 1] : 0 });
  }
  const dependent = halves.filter(({ index, before }) => {
    const codePoint = codePointEndingIn(units[index], before);
    return codePoint < PAIRED || caseVariants(codePoint).length > 1;
  });
  if (dependent.length === 0) return units;
  const folded = Int32Array.from(units);
  for (const { index, before } of halves) {
    folded[index] = foldedAt(String.fromCharCode(units[index]), 0, before);
  }
  return folded;
}
