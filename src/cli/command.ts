import { formatHelp, type Help } from './help.js';
import { type CommandLine, type Option, type Options, parseCommandLine } from './options.js';
import { print } from './output.js';

/** Runs on the arguments after the command's name and gives the exit status. */
export type Command = (args: string[]) => number | Promise<number>;

interface Definition<O extends Options> extends Help<O> {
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
