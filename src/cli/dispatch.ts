// Starts whichever command the arguments name.
import { readArguments } from './arguments.js';
import { type Command, VERSION_LINE } from './command.js';
import { UsageError } from './errors.js';
import { print } from './output.js';
import { exit, runCommand } from './run.js';

interface Entry {
  summary: string;
  /** Each command is set up on demand, so that none pays for the start-up of another. */
  load(): Promise<{ default: Command }>;
}

const COMMANDS: Record<string, Entry> = {
  search: {
    summary: 'print the lines that hold a pattern, as grep -F does',
    load: () => import('./search/command.js'),
  },
  replace: {
    summary: 'replace literal text, in a stream or in place',
    load: () => import('./replace/command.js'),
  },
  redact: {
    summary: 'mask secrets in a live stream',
    load: () => import('./redact/command.js'),
  },
  table: {
    summary: "print KMP's table for a pattern, in every textbook's style",
    load: () => import('./learn/table.js'),
  },
  trace: {
    summary: 'draw a search pass by pass, and say why the pattern slides',
    load: () => import('./learn/trace.js'),
  },
  period: {
    summary: 'print the borders, period and repeating unit of a text',
    load: () => import('./learn/period.js'),
  },
  code: {
    summary: 'print a whole KMP program, in one of six languages',
    load: () => import('./learn/code.js'),
  },
  web: {
    summary: 'serve the visualiser, in English and Chinese',
    load: () => import('./learn/web.js'),
  },
};

function overview(): string {
  const list = Object.entries(COMMANDS).map(([name, { summary }]) => name.padEnd(10) + summary);
  return `Usage: kmp COMMAND [OPTION...] [ARGUMENT...]

Exact substring search in linear time, by Knuth-Morris-Pratt.

Commands:
  ${list.join('\n  ')}

Run 'kmp COMMAND --help' for options and examples, or 'kmp --version'.
`;
}

async function dispatch([name = '--help', ...args]: string[]): Promise<number> {
  if (Object.hasOwn(COMMANDS, name)) {
    return runCommand(`kmp ${name}`, (await COMMANDS[name].load()).default, args);
  }
  if (name === 'help' && args.length > 0) return dispatch([args[0], '--help']);
  return runCommand('kmp', answer, [name]);
}

function answer([word]: string[]): number {
  if (['help', '--help', '-h'].includes(word)) print(overview());
  else if (['--version', '-V'].includes(word)) print(VERSION_LINE);
  else throw new UsageError(`'${word}' is not one of ${Object.keys(COMMANDS).join(', ')}`);
  return 0;
}

dispatch(readArguments()).then(exit);
