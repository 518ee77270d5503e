export { borders, overlapLength, period, repeatingUnit } from './core/periods.js';
export type { Piece, Sequence } from './core/sequence.js';
export { failureTable, type TableStyle, zArray } from './core/tables.js';
export { compileKeywords } from './keywords/keywords.js';
export type { KeywordMode, KeywordOptions, Keywords } from './keywords/types.js';
export {
  count,
  findAll,
  includes,
  indexOf,
  lastIndexOf,
  replaceAll,
  split,
} from './search/functions.js';
export { compile } from './search/pattern.js';
export type {
  Elements,
  Match,
  Matcher,
  Pattern,
  PatternFor,
  PatternOptions,
  Replacement,
  Scanner,
  ScannerHandlers,
  Text,
} from './search/types.js';
