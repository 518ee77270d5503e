export { borders, overlapLength, period, repeatingUnit } from './core/periods.js';
export type { Sequence } from './core/sequence.js';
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
  Match,
  Matcher,
  Pattern,
  PatternOptions,
  Replacement,
  Scanner,
  ScannerHandlers,
} from './search/types.js';
