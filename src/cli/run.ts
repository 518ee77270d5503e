import type { Command } from './command.js';
import { describeError, UsageError } from './errors.js';
import { warn } from './output.js';
import { eraseProgress } from './progress.js';

/** Gives a command's exit status. Whatever it throws becomes one line, and status 2. */
export async function runCommand(name: string, command: Command, args: string[]): Promise<number> {
  try {
    return await command(args);
  } catch (error) {
    warn(describeError(error) + (error instanceof UsageError ? ` (see '${name} --help')` : ''));
    return 2;
  }
}

export function exit(status: number): void {
  eraseProgress();
  // All output is written by now. Ending unforced would wait for the optimising compiler.
  process.exit(status);
}
