import { failureTable, type TableStyle } from '../core/tables.js';

/** How a table style turns border lengths into the numbers that a textbook prints. */
export interface Convention {
  /** What the table is called in code. */
  name: string;
  /** The number of the first position. */
  base: 0 | 1;
  /** 1 if an entry describes the characters before it, 0 if it takes in its own as well. */
  shift: 0 | 1;
  /** What is added to the length of the border. */
  offset: -1 | 0 | 1;
  /** For the nextval styles, the table that they are made from. */
  refines?: TableStyle;
}

export const CONVENTIONS: Record<TableStyle, Convention> = {
  prefix: { name: 'prefix', base: 0, shift: 0, offset: 0 },
  'prefix-minus-one': { name: 'f', base: 0, shift: 0, offset: -1 },
  next: { name: 'next', base: 0, shift: 1, offset: 0 },
  next1: { name: 'next', base: 1, shift: 1, offset: 1 },
  nextval: { name: 'nextval', base: 0, shift: 1, offset: 0, refines: 'next' },
  nextval1: { name: 'nextval', base: 1, shift: 1, offset: 1, refines: 'next1' },
};

/** How far the pattern slides after a mismatch at each position. */
export function slidesOf(pattern: string[], style: TableStyle): number[] {
  const next = failureTable(pattern, CONVENTIONS[style].refines ? 'nextval' : 'next');
  return next.map((resumed, j) => j - resumed);
}

/** The entry that a fallback from pattern position `j` reads; -1 when there is none to read. */
export function entryInUse(j: number, { shift }: Convention): number {
  return j - 1 + shift;
}

/** What code adds to an entry to get the next `j`: nothing, or ` + 1`. */
export function correction({ base, offset }: Convention): string {
  return base > offset ? ' + 1' : '';
}
