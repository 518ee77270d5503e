// The words that only the terminal uses. Those it shares with the page are in src/learn/walkthrough.

import { english as shared } from '../../learn/walkthrough/english.js';
import { PHRASES } from '../phrases.js';

export const english = {
  ...shared,
  phrases: PHRASES,

  aliases: {
    prefix: 'π, LPS, partial match table',
    'prefix-minus-one': "index of the border's last character",
    prefix1: 'π in CLRS, kmp[] in contests',
    next: 'prefix, shifted right',
    nextval: 'strong or optimised table',
    next1: 'next + 1',
    nextval1: 'nextval + 1',
  },
  afterMismatch: 'after a mismatch there',
  oneSweep: (command: string) =>
    `That is the working by hand. A program makes nextval in one sweep, with no next table: see '${command}'.`,
  otherRule: (flag: string, cost: string, bruteForce: string) =>
    `With ${flag} it is ${cost} against ${bruteForce}.`,
  ask: (name: string) => `${name}: `,
  serving: (url: string) => `The visualiser is at ${url}\nPress Ctrl+C to stop.`,
  exported: (path: string) => `Wrote ${path}. Open it in a browser; it needs no network.`,

  help: {
    json: 'print the result as JSON',
    lang: "answer in this language, not the locale's: en, zh, or a locale such as zh-CN",
    color: 'colour the output',
    table: {
      description:
        "Prints KMP's table for a pattern, in each of the seven ways that textbooks write it, and how " +
        'far the pattern slides after a mismatch at each position.',
      style: 'print only this one',
      explain: 'show the prefixes, suffixes and longest border behind each entry',
      automaton: "print the automaton's transitions instead",
      examples: [
        "find your textbook's convention",
        'see why each entry is what it is',
        'KMP as an automaton',
      ],
    },
    trace: {
      description:
        'Draws a search pass by pass, says why the pattern slides as it does, and counts the ' +
        "comparisons beside brute force's, under one rule for stopping. On a terminal it asks for " +
        'a missing TEXT or PATTERN.',
      algorithm: 'what to trace (kmp by default)',
      style: 'the table and the numbering (next by default)',
      all: 'go on after the first match',
      stopEarly: 'stop once the pattern no longer fits, as brute force does by default',
      noStopEarly: 'read on to the end of the text, as KMP does by default',
      examples: [
        'follow KMP',
        'with nextval, counting from 1',
        'find every match by the Z algorithm',
      ],
    },
    period: {
      description:
        'Prints the borders of a text (the prefixes that are also suffixes), its shortest period, ' +
        'and the shortest unit that makes the whole text when repeated.',
      examples: ['abc, three times', 'a period of 3, though no shorter unit'],
    },
    code: {
      description: (languages: string) =>
        `Prints a whole, commented KMP program. LANGUAGE is one of ${languages}. ` +
        'The program reads two lines, the text and the pattern, and prints the table and the start ' +
        'of every match. With --task it prints only the first start (first), finds the starts in ' +
        'the table of pattern + separator + text (concatenation), reads one string and prints its ' +
        "repeating unit (period), or solves Luogu's problem P3375 (p3375).",
      task: 'what the program does (all by default)',
      style: 'the table and the numbering (next by default, or prefix1 for p3375)',
      examples: ['in C, counting from 1', 'the repeating unit', 'to hand in to a judge'],
    },
    web: {
      description:
        'Serves the visualiser to this computer alone, or writes it as one HTML file. It needs no network.',
      port: (usual: number) =>
        `listen here, or anywhere for 0 (by default ${usual}, if it is free)`,
      export: 'write the visualiser to this file, and serve nothing',
      examples: [
        'then open the address that it prints',
        'on port 8080, in Chinese',
        'one file to hand to a class',
      ],
    },
  },

  operands: {
    text: 'the text',
    pattern: 'the pattern',
    string: 'the text',
    language: 'the language',
  },
  errors: {
    seeHelp: (message: string, command: string) => `${message} (see '${command} --help')`,
    missing: (name: string) => `${name} is missing`,
    empty: (name: string) => `${name} is empty`,
    notUtf8: (name: string) => `${name} is not valid UTF-8, as arguments must be`,
    unexpected: (argument: string) =>
      `unexpected argument '${argument}'; put quotes around text with spaces`,
    tooLong: (name: string, limit: number) =>
      `${name} is too long; the limit is ${limit} characters`,
    tooLongToExplain: (limit: number) =>
      `the pattern is too long to explain; the limit is ${limit} characters`,
    unknownLanguage: (name: string, choices: string) =>
      `there is no program in '${name}'; use one of ${choices}`,
    unfitStyle: (task: string, style: string, choices: string) =>
      `--task ${task} reads the lengths of borders, which ${style} does not keep; use one of ${choices}`,
    conflict: (flag: string, other: string) => `${flag} cannot be used with ${other}`,
    portTooHigh: (port: number, highest: number) => `--port is '${port}'; use ${highest} or less`,
    cannotListen: (port: number, cause: string) => `cannot listen on port ${port}: ${cause}`,
    cannotWrite: (path: string, cause: string) => `cannot write ${path}: ${cause}`,
    /** By error code, where the system's own English will not do. */
    causes: {} as Record<string, string>,
  },
};

export type TerminalWords = typeof english;
