import type { Option, Options } from './options.js';
import type { Phrases } from './phrases.js';

/** What `--help` says of a command. */
export interface Help<O extends Options> {
  /** The forms of the command, each starting with `kmp`. */
  usage: readonly string[];
  description: string;
  options: O;
  examples: readonly (readonly [command: string, purpose: string])[];
}

const HELP_WIDTH = 80;
const HELP_INDENT = 30;

export function formatHelp(
  { usage, description, options, examples }: Help<Options>,
  phrases: Phrases,
): string {
  const lines = [
    phrases.usage + usage.join('\n       '),
    '',
    ...phrases.wrap(description, HELP_WIDTH),
  ];
  for (const [index, [name, option]] of Object.entries(options).entries()) {
    if (option.heading || index === 0) lines.push('', `${option.heading ?? phrases.options}:`);
    lines.push(...formatOption(name, option, phrases));
  }
  lines.push('', `${phrases.examples}:`);
  for (const [command, purpose] of examples) lines.push(`  # ${purpose}`, `  ${command}`);
  return `${lines.join('\n')}\n`;
}

function formatOption(
  name: string,
  { short, value, implied, choices, help }: Option,
  phrases: Phrases,
): string[] {
  const argument = value ? (implied ? `[=${value}]` : ` ${value}`) : '';
  const flags = `  ${short ? `-${short},` : '   '} --${name}${argument}  `;
  const text = choices ? phrases.withChoices(help, choices) : help;
  const lines = phrases.wrap(text, HELP_WIDTH - HELP_INDENT);
  if (flags.length > HELP_INDENT) lines.unshift('');
  return lines.map((line, row) => ((row ? '' : flags).padEnd(HELP_INDENT) + line).trimEnd());
}
