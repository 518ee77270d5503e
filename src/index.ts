export { borders, overlapLength, period, repeatingUnit } from './core/periods.js';
export type { Sequence } from './core/sequence.js';
export { failureTable, type TableStyle, zArray } from './core/tables.js';
