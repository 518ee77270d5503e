import manifest from '../../package.json' with { type: 'json' };
import { formatHelp, type Help } from './help.js';
import { type CommandLine, type Option, type Options, parseCommandLine } from './options.js';
import { print } from './output.js';
import { PHRASES } from './phrases.js';

export const VERSION_LINE = `kmp ${manifest.version}\n`;

/** Runs on the arguments after the command's name and gives the exit status. */
export type Command = (args: string[]) => number | Promise<number>;

export interface Definition<O extends Options> extends Help<O> {
  /** Long options may be shortened, as scripts written for GNU tools do. */
  mayShorten?: boolean;
  /** Gives the exit status. Whatever it throws becomes one line on standard error and status 2. */
  run(commandLine: CommandLine<O>): number | Promise<number>;
}

/** Gives a command its argument parsing, `--version`, and `--help`, also as `-h` if that is free. */
export function defineCommand<const O extends Options>(
  definition: Definition<O>,
  phrases = PHRASES,
): Command {
  const isShortTaken = Object.values(definition.options).some(({ short }) => short === 'h');
  const help: Option = { short: isShortTaken ? undefined : 'h', help: phrases.showHelp };
  const options = { ...definition.options, help };
  const accepted = { ...options, version: { short: 'V' } };
  return (args) => {
    const commandLine = parseCommandLine<Options>(args, accepted, phrases, definition.mayShorten);
    if (commandLine.values.help) print(formatHelp({ ...definition, options }, phrases));
    else if (commandLine.values.version) print(VERSION_LINE);
    else return definition.run(commandLine as CommandLine<O>);
    return 0;
  };
}
