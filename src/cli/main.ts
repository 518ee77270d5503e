#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { readArguments } from './arguments.js';
import type { Command } from './command.js';
import { describeError, UsageError } from './errors.js';
import { print, warn } from './output.js';
import { eraseProgress } from './progress.js';

interface Entry {
  summary: string;
  /** Each command is set up on demand, so that none pays for the start-up of another. */
  load(): Promise<{ default: Command }>;
}

const COMMANDS: Record<string, Entry> = {
  search: {
    summary: 'print the lines that hold a pattern, as grep -F does',
    load: () => import('./search.js'),
  },
  replace: {
    summary: 'replace literal text, in a stream or in place',
    load: () => import('./replace.js'),
  },
  redact: {
    summary: 'mask secrets in a live stream',
    load: () => import('./redact.js'),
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

async function main([name = '--help', ...args]: string[]): Promise<number> {
  const isCommand = Object.hasOwn(COMMANDS, name);
  try {
    if (isCommand) return await (await COMMANDS[name].load()).default(args);
    if (name === 'help' && args.length > 0) return await main([args[0], '--help']);
    if (['help', '--help', '-h'].includes(name)) print(overview());
    else if (['--version', '-V'].includes(name)) print(`kmp ${manifest.version}\n`);
    else throw new UsageError(`'${name}' is not one of ${Object.keys(COMMANDS).join(', ')}`);
    return 0;
  } catch (error) {
    const hint = ` (see 'kmp ${isCommand ? `${name} ` : ''}--help')`;
    warn(describeError(error) + (error instanceof UsageError ? hint : ''));
    return 2;
  }
}

main(readArguments()).then((status) => {
  eraseProgress();
  // All output is written by now. Ending unforced would wait for the optimising compiler.
  process.exit(status);
});
