// What a printed program can be asked to do.

import { TABLE_STYLES, type TableStyle } from '../../core/tables.js';
import { CONVENTIONS } from '../conventions.js';

export const TASKS = ['all', 'first', 'concatenation', 'period', 'p3375'] as const;
export type Task = (typeof TASKS)[number];

/** The styles that a task can use. All but the plain searches need borders, which nextval skips. */
export function stylesFor(task: Task): TableStyle[] {
  const onlySearches = task === 'all' || task === 'first';
  return TABLE_STYLES.filter((style) => onlySearches || !CONVENTIONS[style].refines);
}
