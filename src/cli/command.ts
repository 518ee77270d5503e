import { type CommandLine, type Option, type Options, parseCommandLine } from './options.js';
import { print } from './output.js';

/** Runs on the arguments after the command's name and gives the exit status. */
export type Command = (args: string[]) => number | Promise<number>;

interface Definition<O extends Options> {
  /** The forms of the command, each starting with `kmp`. */
  usage: readonly string[];
  description: string;
  options: O;
  examples: readonly (readonly [command: string, purpose: string])[];
  /** Gives the exit status. Whatever it throws becomes one line on standard error and status 2. */
  run(commandLine: CommandLine<O>): number | Promise<number>;
}

/** Gives a command its argument parsing and its `--help`, which is also `-h` where that is free. */
export function defineCommand<const O extends Options>(definition: Definition<O>): Command {
  const isShortTaken = Object.values(definition.options).some(({ short }) => short === 'h');
  const help: Option = { short: isShortTaken ? undefined : 'h', help: 'show this help' };
  const options = { ...definition.options, help };
  return (args) => {
    const commandLine = parseCommandLine<Options>(args, options);
    if (!commandLine.values.help) return definition.run(commandLine as CommandLine<O>);
    print(formatHelp({ ...definition, options }));
    return 0;
  };
}

const HELP_WIDTH = 80;
const HELP_INDENT = 30;

function formatHelp({ usage, description, options, examples }: Omit<Definition<Options>, 'run'>) {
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
