// Why an entry of a table has its value, from the definition rather than from the algorithm.

import { prefixTable } from '../../core/kmp.js';
import { failureTable, type TableStyle } from '../../core/tables.js';
import { CONVENTIONS } from '../conventions.js';
import type { Words } from './english.js';
import { quote } from './glyphs.js';

/** The part of the pattern that an entry describes, and the length of its longest border. */
export function describedBy(pattern: string[], style: TableStyle, index: number) {
  const part = pattern.slice(0, index + 1 - CONVENTIONS[style].shift);
  return { part, border: prefixTable(part).at(-1) ?? 0 };
}

/** One sentence on an entry. In one sweep there is no `next`, so `nextval` takes its value from `j`. */
export function explainEntry(
  pattern: string[],
  style: TableStyle,
  index: number,
  words: Words,
  isOneSweep = false,
): string {
  const { name, base, offset, refines } = CONVENTIONS[style];
  const { part, border } = describedBy(pattern, style, index);
  const value = failureTable(pattern, style)[index];
  const entry = (...working: string[]) =>
    [`${name}[${index + base}]`, ...working, value].join(' = ');

  if (part.length === 0) return words.firstEntry(entry());
  if (refines) {
    const [failed, resumed] = [`P[${index + base}]`, `P[${border + base}]`];
    if (pattern[index] !== pattern[border]) {
      return words.keepingEntry(failed, resumed, entry(isOneSweep ? 'j' : `next[${index + base}]`));
    }
    const inherited = entry(`${name}[${border + base}]`);
    return words.skippingEntry(failed, resumed, quote([pattern[index]]), inherited);
  }
  const sum = offset === 0 ? entry() : entry(`${border} ${offset > 0 ? '+' : '-'} 1`);
  if (part.length === 1) return words.singleEntry(quote(part), sum);
  if (border === 0) return words.emptyEntry(quote(part), sum);
  return words.borderEntry(quote(part), quote(part.slice(0, border)), border, sum);
}

/** The whole working for an entry: one of `nextval` starts from the entry of `next`. */
export function deriveEntry(
  pattern: string[],
  style: TableStyle,
  index: number,
  words: Words,
): string[] {
  const { refines } = CONVENTIONS[style];
  const styles = refines && index > 0 ? [refines, style] : [style];
  return styles.map((each) => explainEntry(pattern, each, index, words));
}

/** The non-empty proper prefixes and suffixes, in pairs of one length, shortest first. */
export function affixes(part: string[]): { prefix: string[]; suffix: string[] }[] {
  return part.slice(1).map((_, index) => ({
    prefix: part.slice(0, index + 1),
    suffix: part.slice(-index - 1),
  }));
}
