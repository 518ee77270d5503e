import { formatHelp, type Help } from './help.js';
import { type CommandLine, type Option, type Options, parseCommandLine } from './options.js';
import { print } from './output.js';
import { PHRASES } from './phrases.js';

/** Runs on the arguments after the command's name and gives the exit status. */
export type Command = (args: string[]) => number | Promise<number>;

export interface Definition<O extends Options> extends Help<O> {
  /** Gives the exit status. Whatever it throws becomes one line on standard error and status 2. */
  run(commandLine: CommandLine<O>): number | Promise<number>;
}

/** Gives a command its argument parsing and its `--help`, which is also `-h` where that is free. */
export function defineCommand<const O extends Options>(
  definition: Definition<O>,
  phrases = PHRASES,
): Command {
  const isShortTaken = Object.values(definition.options).some(({ short }) => short === 'h');
  const help: Option = { short: isShortTaken ? undefined : 'h', help: phrases.showHelp };
  const options = { ...definition.options, help };
  return (args) => {
    const commandLine = parseCommandLine<Options>(args, options, phrases);
    if (!commandLine.values.help) return definition.run(commandLine as CommandLine<O>);
    print(formatHelp({ ...definition, options }, phrases));
    return 0;
  };
}
