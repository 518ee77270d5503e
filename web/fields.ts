// What each view asks for, and how much of it can be drawn.
import type { PageWords } from './labels.js';
import { needsText } from './practice/questions.js';
import type { State, View } from './state.js';

/** In characters: far more than anyone steps through, and few enough to redraw at each step. */
const LIMITS = { text: 300, pattern: 100, string: 100 };

export type TextField = keyof typeof LIMITS;
export type Field = TextField | 'algorithm' | 'versus' | 'all';

export const isText = (field: Field): field is TextField => field in LIMITS;

export function fieldsOf({ view, question }: State): Field[] {
  const fields: Record<View, Field[]> = {
    // The lesson has its field beside its figure.
    lesson: [],
    search: ['text', 'pattern', 'algorithm', 'all'],
    table: ['pattern'],
    compare: ['text', 'pattern', 'algorithm', 'versus', 'all'],
    period: ['string'],
    practice: needsText(question) ? ['text', 'pattern'] : ['pattern'],
    code: [],
  };
  return fields[view];
}

/** Why the input cannot be drawn, if it cannot. */
export function problemWith(state: State, fields: Field[], words: PageWords): string | undefined {
  for (const field of fields.filter(isText)) {
    if (state[field] === '') return words.empty(words[field]);
    if ([...state[field]].length > LIMITS[field]) return words.tooLong(words[field], LIMITS[field]);
  }
}
