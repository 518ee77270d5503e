import type { TableStyle } from '../../core/tables.js';
import { CONVENTIONS, correction } from '../conventions.js';
import { type Language, WORDS } from '../lesson/languages.js';
import { COMMENTS } from './comments.js';

/** The blanks of a template: all that differs from one convention or human language to another. */
export function notationOf(style: TableStyle, language: Language) {
  const convention = CONVENTIONS[style];
  const { name, base, shift, offset, refines } = convention;
  return {
    name,
    /** The name as it ends a function's: `buildNext`. */
    Name: name[0].toUpperCase() + name.slice(1),
    /** `next` and `nextval` have one pair of functions, and the two prefix styles another. */
    isShifted: shift === 1,
    isRefined: refines !== undefined,
    /** The first position, and the one before it. */
    first: base,
    before: base - 1,
    /** `i ${within} n` holds up to the last position, and `j ${past} m` just after it. */
    within: base ? '<=' : '<',
    past: base ? '>' : '==',
    /** The number of entries to make room for. */
    size: shift ? `m + ${base + 1}` : 'm',
    /** In the prefix styles, the entry for no border, and the way from a length to an entry and back. */
    noBorder: offset,
    toEntry: offset < 0 ? ' - 1' : '',
    toLength: correction(convention),
    /** The `length` of a string, less what pads it so that it counts from 1. */
    lessPadding: base ? ' - 1' : '',
    say: COMMENTS[language](WORDS[language].styles[style], convention),
  };
}

export type Notation = ReturnType<typeof notationOf>;

/** The comment that opens a program. */
export function heading(marker: string, command: string, { say }: Notation): string {
  return [...say.heading, say.run(command)].map((line) => `${marker} ${line}`).join('\n');
}

/** Stands for a line that this convention has no use for. */
export const OMITTED = '\0';

/** A line that only some conventions need. */
export function only(isNeeded: boolean | number, line: string): string {
  return isNeeded ? line : OMITTED;
}
