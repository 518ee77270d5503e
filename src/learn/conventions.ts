import { failureTable, type TableStyle } from '../core/tables.js';

/** How a table style turns border lengths into the numbers that a textbook prints. */
export interface Convention {
  /** What the table is called in code. */
  name: string;
  /** The number of the first position. */
  base: 0 | 1;
  /** What `j` is while nothing has matched. It is below `base` if P[j + 1] is what gets compared. */
  firstJ: 0 | 1;
  /** 1 if an entry describes the characters before it, 0 if it takes in its own as well. */
  shift: 0 | 1;
  /** What is added to the length of the border. */
  offset: -1 | 0 | 1;
  /** For the nextval styles, the table that they are made from. */
  refines?: TableStyle;
}

export const CONVENTIONS: Record<TableStyle, Convention> = {
  prefix: { name: 'prefix', base: 0, firstJ: 0, shift: 0, offset: 0 },
  'prefix-minus-one': { name: 'f', base: 0, firstJ: 0, shift: 0, offset: -1 },
  prefix1: { name: 'kmp', base: 1, firstJ: 0, shift: 0, offset: 0 },
  next: { name: 'next', base: 0, firstJ: 0, shift: 1, offset: 0 },
  next1: { name: 'next', base: 1, firstJ: 1, shift: 1, offset: 1 },
  nextval: { name: 'nextval', base: 0, firstJ: 0, shift: 1, offset: 0, refines: 'next' },
  nextval1: { name: 'nextval', base: 1, firstJ: 1, shift: 1, offset: 1, refines: 'next1' },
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

/** Code for a sum, with no `+ 0`: `plus('j', -1)` is `j - 1`. */
export function plus(term: string, amount: number): string {
  return amount === 0 ? term : `${term} ${amount > 0 ? '+' : '-'} ${Math.abs(amount)}`;
}

/** Code for the position in the pattern that is compared next: `j`, or `j + 1`. */
export function comparedPosition({ base, firstJ }: Convention): string {
  return plus('j', base - firstJ);
}

/** Code for what `j` falls back to, such as `next[j]` or `f[j - 1] + 1`. */
export function fallbackCode({ name, base, firstJ, shift, offset }: Convention): string {
  return plus(`${name}[${plus('j', base - firstJ + shift - 1)}]`, firstJ - offset);
}
