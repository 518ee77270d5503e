export type { TableStyle } from '../core/tables.js';
export { type AutomatonTable, automatonTable } from './algorithms/automaton.js';
export type { Step, TableStep } from './steps.js';
export { type Algorithm, type Trace, type TraceOptions, trace } from './trace.js';
export { type TableTrace, traceTable } from './trace-table.js';
