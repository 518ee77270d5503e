import type { Option, Options } from './options.js';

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

export function formatHelp({ usage, description, options, examples }: Help<Options>): string {
  const lines = [`Usage: ${usage.join('\n       ')}`, '', ...wrap(description, HELP_WIDTH)];
  for (const [index, [name, option]] of Object.entries(options).entries()) {
    if (option.heading || index === 0) lines.push('', `${option.heading ?? 'Options'}:`);
    lines.push(...formatOption(name, option));
  }
  lines.push('', 'Examples:');
  for (const [command, purpose] of examples) lines.push(`  # ${purpose}`, `  ${command}`);
  return `${lines.join('\n')}\n`;
}

function formatOption(name: string, { short, value, implied, choices, help }: Option): string[] {
  const argument = value ? (implied ? `[=${value}]` : ` ${value}`) : '';
  const flags = `  ${short ? `-${short},` : '   '} --${name}${argument}  `;
  const text = choices ? `${help}: ${choices.join(', ')}` : help;
  const lines = wrap(text, HELP_WIDTH - HELP_INDENT);
  if (flags.length > HELP_INDENT) lines.unshift('');
  return lines.map((line, row) => ((row ? '' : flags).padEnd(HELP_INDENT) + line).trimEnd());
}

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}
