import { flagsOf, type Option, type Options } from './options.js';
import type { Phrases } from './phrases.js';

/** What `--help` says of a command. */
export interface Help<O extends Options> {
  /** The forms of the command, each starting with `kmp`. */
  usage: readonly string[];
  description: string;
  options: O;
  /** Stands above the options that are only named. */
  rareHeading?: string;
  examples: readonly (readonly [command: string, purpose: string])[];
}

const HELP_WIDTH = 80;
const HELP_INDENT = 30;

export function formatHelp(
  { usage, description, options, rareHeading, examples }: Help<Options>,
  phrases: Phrases,
): string {
  const lines = [
    phrases.usage + usage.join('\n       '),
    '',
    ...phrases.wrap(description, HELP_WIDTH),
  ];
  const rare: string[] = [];
  for (const [index, [name, option]] of Object.entries(options).entries()) {
    if (option.heading || index === 0) lines.push('', `${option.heading ?? phrases.options}:`);
    if (option.help === undefined) rare.push(flagsOf(name, option).join('/'));
    else lines.push(...formatOption(name, option, option.help, phrases));
  }
  const list = phrases.wrap(rare.join(' '), HELP_WIDTH - 2).map((line) => `  ${line}`);
  lines.push(...(rareHeading ? ['', `${rareHeading}:`] : []), ...list);
  lines.push('', `${phrases.examples}:`);
  for (const [command, purpose] of examples) lines.push(`  # ${purpose}`, `  ${command}`);
  return `${lines.join('\n')}\n`;
}

function formatOption(
  name: string,
  { short, value, implied, choices }: Option,
  help: string,
  phrases: Phrases,
): string[] {
  const argument = value ? (implied ? `[=${value}]` : ` ${value}`) : '';
  const flags = `  ${short ? `-${short},` : '   '} --${name}${argument}  `;
  const text = choices ? phrases.withChoices(help, choices) : help;
  const lines = phrases.wrap(text, HELP_WIDTH - HELP_INDENT);
  if (flags.length > HELP_INDENT) lines.unshift('');
  return lines.map((line, row) => ((row ? '' : flags).padEnd(HELP_INDENT) + line).trimEnd());
}
