export { borders, overlapLength, period, repeatingUnit } from './core/periods.js';
export type { Piece, Sequence } from './core/sequence.js';
export { failureTable, type TableStyle, zArray } from './core/tables.js';
export * from './keywords/index.js';
export {
  count,
  findAll,
  includes,
  indexOf,
  lastIndexOf,
  replaceAll,
  split,
} from './pattern/functions.js';
export { compile } from './pattern/pattern.js';
export type { TextOptions } from './scan/options.js';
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
} from './scan/types.js';
export { allocateBytes } from './simd/allocate.js';
export * from './stream/index.js';
export type { Text } from './text/text.js';
