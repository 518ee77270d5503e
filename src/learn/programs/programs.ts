// Whole programs for a student to read, run and hand in. Each language has a file beside this one,
// which puts a program together from a table function, a search function and the lines of a task.

import type { TableStyle } from '../../core/tables.js';
import type { Language } from '../walkthrough/languages.js';
import { c } from './c.js';
import { cpp } from './cpp.js';
import { go } from './go.js';
import { java } from './java.js';
import { notationOf, OMITTED } from './notation.js';
import { python } from './python.js';
import type { Task } from './tasks.js';
import { typescript } from './typescript.js';

export const PROGRAMS = {
  c: { title: 'C', file: 'main.c', template: c },
  cpp: { title: 'C++', file: 'main.cpp', template: cpp },
  java: { title: 'Java', file: 'Main.java', template: java },
  python: { title: 'Python', file: 'main.py', template: python },
  go: { title: 'Go', file: 'main.go', template: go },
  typescript: { title: 'TypeScript', file: 'main.ts', template: typescript },
};

export type CodeLanguage = keyof typeof PROGRAMS;

export const CODE_LANGUAGES = Object.keys(PROGRAMS) as CodeLanguage[];

/** The source of a program, with its comments in `language`. The style is one of `stylesFor(task)`. */
export function writeProgram(
  code: CodeLanguage,
  style: TableStyle,
  language: Language,
  task: Task = 'all',
): string {
  const lines = PROGRAMS[code].template(notationOf(style, language, task)).split('\n');
  return lines.filter((line) => !line.includes(OMITTED)).join('\n');
}
