import { useState } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import { type Given, needsText, type Question } from './questions.js';

/** What a student has done about one question. */
export interface Attempt {
  answers: string[];
  isChecked?: boolean;
  /** The convention in which they asked to see the answer. */
  revealedIn?: TableStyle;
}

/** Attempts last as long as the page, through other views, questions and conventions. */
const attempts = new Map<string, Attempt>();

export function useAttempt(question: Question, { text, pattern }: Given, boxes: number) {
  const key = JSON.stringify([question, pattern, needsText(question) && text]);
  const [, redraw] = useState<Attempt>();
  const save = (attempt: Attempt) => {
    attempts.set(key, attempt);
    redraw(attempt);
  };
  return [attempts.get(key) ?? { answers: Array<string>(boxes).fill('') }, save] as const;
}
