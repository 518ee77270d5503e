import { failureTable, TABLE_STYLES, type TableStyle } from '../src/core/tables.js';

export type Verdict =
  | { kind: 'correct' }
  | { kind: 'unfinished'; index: number }
  | { kind: 'wrong'; index: number; rightIn: TableStyle | undefined };

/** Takes the full-width digits of a Chinese keyboard, and any dash as a minus. */
function readNumber(answer: string): number {
  const plain = answer
    .normalize('NFKC')
    .trim()
    .replace(/^[\p{Pd}−]/u, '-');
  return /^-?\d+$/.test(plain) ? Number(plain) : Number.NaN;
}

/** Marks a table that a student has filled in, with one answer for each character. */
export function mark(pattern: string[], style: TableStyle, answers: string[]): Verdict {
  const numbers = answers.map(readNumber);
  const isBlank = (index: number) => answers[index].trim() === '';
  const wrong = failureTable(pattern, style).findIndex(
    (value, index) => !isBlank(index) && numbers[index] !== value,
  );
  if (wrong >= 0) {
    // The commonest mistake is none at all, but another book's convention.
    const rightIn = TABLE_STYLES.find((other) =>
      failureTable(pattern, other).every((value, index) => numbers[index] === value),
    );
    return { kind: 'wrong', index: wrong, rightIn };
  }
  const blank = answers.findIndex((_, index) => isBlank(index));
  return blank < 0 ? { kind: 'correct' } : { kind: 'unfinished', index: blank };
}
