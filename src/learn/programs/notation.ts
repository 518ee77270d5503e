import type { TableStyle } from '../../core/tables.js';
import { CONVENTIONS, comparedPosition, fallbackCode, plus } from '../conventions.js';
import { type Language, WORDS } from '../walkthrough/languages.js';
import { COMMENTS } from './comments.js';
import type { Task } from './tasks.js';

/** The blanks of a template: all that differs with the convention, the task or the human language. */
export function notationOf(style: TableStyle, language: Language, task: Task) {
  const convention = CONVENTIONS[style];
  const { name, base, shift, offset, refines } = convention;
  return {
    task,
    /** The other tasks read their answer from the table, and have no search function. */
    searches: task === 'all' || task === 'first' || task === 'p3375',
    stopsAtFirst: task === 'first',
    readsText: task !== 'period',

    name,
    /** The name as it ends a function's: `buildNext`. */
    Name: name[0].toUpperCase() + name.slice(1),
    /** `next` and `nextval` have one pair of functions, and the prefix styles another. */
    isShifted: shift === 1,
    isRefined: refines !== undefined,
    /** The first position, and the one before it. */
    base,
    before: base - 1,
    /** `i ${within} n` holds up to the last position, and `j ${past} m` just after it. */
    within: base ? '<=' : '<',
    past: base ? '>' : '==',
    /** The number of entries to make room for, in the table of a string of this length. */
    size: (length = 'm') => plus(length, base + shift),
    /** The `length` of a string, less what pads it so that it counts from 1. */
    lessPadding: base ? ' - 1' : '',

    /** In the prefix styles: the entry for no border, and the entry for a border of length `j`. */
    noBorder: offset,
    entry: plus('j', offset),
    /** In the prefix styles: the position that is compared next, and what `j` falls back to. */
    compared: comparedPosition(convention),
    fallback: fallbackCode(convention),

    /** The length of the longest border of the first `length` characters, read from the table. */
    borderOf: (length: string, table = name) =>
      plus(`${table}[${plus(length, base + shift - 1)}]`, -offset),
    /** Where a match starts in the text, if it ends the first k characters of the joined string. */
    joinedStart: plus('k - 2 * m', base - 1),
    /** `start`, counted from 1. */
    startFromOne: plus('start', 1 - base),

    say: COMMENTS[language](WORDS[language].styles[style], convention, task),
  };
}

export type Notation = ReturnType<typeof notationOf>;

/** The comment that opens a program. */
export function heading(marker: string, command: string, { task, say }: Notation): string {
  const lines = [say.title, say.reads, ...say.prints[task], say.run(command)];
  return lines.map((line) => `${marker} ${line}`).join('\n');
}

/** Stands for a line that this program has no use for. */
export const OMITTED = '\0';

/** Lines that only some programs need. */
export function only(isNeeded: boolean | number, lines: string): string {
  return isNeeded ? lines : OMITTED;
}
