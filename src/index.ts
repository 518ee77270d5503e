export {
  count,
  findAll,
  includes,
  indexOf,
  lastIndexOf,
  replaceAll,
  split,
} from './api/functions.js';
export { compileKeywords } from './api/keywords.js';
export { overlapLength } from './api/overlap-length.js';
export { compile } from './api/pattern.js';
export { loadKeywords } from './api/saved/load.js';
export type {
  KeywordMode,
  KeywordOptions,
  Keywords,
  MatchArrays,
  Pattern,
  PatternOptions,
  TextOptions,
} from './api/types.js';
export { borders, period, repeatingUnit } from './core/periods.js';
export type { Piece, Sequence } from './core/sequence.js';
export { failureTable, type TableStyle, zArray } from './core/tables.js';
export type {
  Elements,
  Match,
  Matcher,
  PatternFor,
  Replacement,
  Scanner,
  ScannerHandlers,
} from './scan/types.js';
export { allocateBytes } from './simd/allocate.js';
export * from './stream/index.js';
export type { Text } from './text/text.js';
