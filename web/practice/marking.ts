import { TABLE_STYLES, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { fallsOff, type Given, type Question, solve } from './questions.js';

export type Verdict =
  | { kind: 'correct' }
  | { kind: 'unfinished'; index: number }
  | {
      kind: 'wrong';
      index: number;
      /** The nearest convention in which the answer is right. */
      rightIn?: TableStyle;
      /** The answer is i and j as they stand when j has fallen off the pattern, before both move on. */
      stopsShort?: boolean;
    };

/** Takes the full-width digits of a Chinese keyboard, and any dash as a minus. */
const toAscii = (typed: string) => typed.normalize('NFKC').replace(/[\p{Pd}−]/gu, '-');

function readNumber(answer: string): number {
  const digits = toAscii(answer).trim();
  return /^-?\d+$/.test(digits) ? Number(digits) : Number.NaN;
}

/**
 * The styles by how easily each is taken for this one: the same table counted from the other base,
 * then its own family (next and nextval, or the prefix tables), with its own base first.
 */
function nearestFirst(style: TableStyle): TableStyle[] {
  const own = CONVENTIONS[style];
  const distance = (other: TableStyle) => {
    const { name, shift, base } = CONVENTIONS[other];
    return (
      4 * Number(shift !== own.shift) + 2 * Number(name !== own.name) + Number(base !== own.base)
    );
  };
  return [...TABLE_STYLES].sort((left, right) => distance(left) - distance(right));
}

/** Marks what a student has written, with one answer for each number that is asked for. */
export function mark(question: Question, given: Given, answers: string[]): Verdict {
  const numbers = answers.map(readNumber);
  const isBlank = (index: number) => answers[index].trim() === '';
  const right = solve(question, given);
  const wrong = right.findIndex((value, index) => !isBlank(index) && numbers[index] !== value);
  if (wrong >= 0) {
    const isAnswer = (values: number[]) => String(values) === String(numbers);
    if (question === 'mismatch' && fallsOff(given) && isAnswer(right.map((value) => value - 1))) {
      return { kind: 'wrong', index: wrong, stopsShort: true };
    }
    // A wrong answer is often right in the convention of another book.
    const rightIn = nearestFirst(given.style).find((style) =>
      isAnswer(solve(question, { ...given, style })),
    );
    return { kind: 'wrong', index: wrong, rightIn };
  }
  const blank = answers.findIndex((_, index) => isBlank(index));
  return blank < 0 ? { kind: 'correct' } : { kind: 'unfinished', index: blank };
}

const SEPARATORS = /[\s,;|、[\]{}()]+/;

/**
 * Spreads what was typed or pasted into one box over the boxes from there on. It says which box to
 * go on in, and whether that one is yet to be typed in. In a table, `011223` is cut where the right
 * entries end, since only they can tell 1, 2 from 12.
 */
export function spread(
  answers: string[],
  index: number,
  typed: string,
  table?: number[],
): { answers: string[]; index: number; isUntouched?: boolean } {
  // A row copied from a book or a program may come with its name, as in `next = [-1, 0]`.
  const pieces = toAscii(typed)
    .replace(/[a-z][\w[\]]*\s*[=:]/gi, ' ')
    .split(SEPARATORS);
  const goesOn = pieces.length > 1 && pieces.at(-1) === '';
  let entries = pieces.filter(Boolean);
  if (table && entries.length === 1 && /^[\d-]+$/.test(entries[0])) {
    const whole = cut(entries[0], table);
    entries = whole.length === table.length ? whole : cut(entries[0], table.slice(index));
  }
  if (entries.length === 0) {
    return { answers: answers.map((answer, at) => (at === index ? '' : answer)), index };
  }

  const first = entries.length === answers.length ? 0 : index;
  const last = answers.length - 1;
  const filled = answers.map((answer, at) => {
    // What is too much stays in the last box, to be marked wrong.
    const surplus = at === last ? entries.slice(at - first + 1) : [];
    return [entries[at - first] ?? answer, ...surplus].join(' ');
  });
  const end = first + entries.length;
  if (goesOn && end <= last) return { answers: filled, index: end, isUntouched: true };
  return { answers: filled, index: Math.min(last, end - 1) };
}

/** Cuts a run of digits into numbers that have as many digits as these entries. */
function cut(run: string, entries: number[]): string[] {
  const numbers: string[] = [];
  for (let rest = run; rest !== ''; ) {
    const digits = String(Math.abs(entries[numbers.length] ?? 0)).length;
    const length = digits + (rest.startsWith('-') ? 1 : 0);
    numbers.push(rest.slice(0, length));
    rest = rest.slice(length);
  }
  return numbers;
}
