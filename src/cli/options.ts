// Command lines in getopt's syntax. Node's parser splits them, and a table of options checks them.
import { parseArgs } from 'node:util';
import { UsageError } from './errors.js';
import { PHRASES, type Phrases } from './phrases.js';
import { COLOR_CHOICES } from './terminal.js';

/** One option, stored under its long name. It is a switch unless it has a `value`. */
export interface Option {
  readonly help: string;
  readonly short?: string;
  /** Another long name. */
  readonly alias?: string;
  /** What the help calls the option's value, such as `FILE`. */
  readonly value?: string;
  /** Makes the value optional: a bare `--name` means this, and another needs `--name=VALUE`. */
  readonly implied?: string;
  readonly choices?: readonly string[];
  /** The value is a whole number, this or more. */
  readonly minimum?: number;
  /** Every use adds to a list. Otherwise the last use wins. */
  readonly repeats?: true;
  /** The help starts a new section here. */
  readonly heading?: string;
}

export type Options = Readonly<Record<string, Option>>;

type Value<O extends Option> = O extends { repeats: true }
  ? string[]
  : O extends { choices: readonly (infer Choice)[] }
    ? Choice
    : O extends { minimum: number }
      ? number
      : O extends { value: string }
        ? string
        : true;

export type Values<O extends Options> = { -readonly [Name in keyof O]?: Value<O[Name]> };

export interface CommandLine<O extends Options> {
  values: Values<O>;
  operands: string[];
  /** Every option in the order given, for those whose order matters. */
  given: { name: keyof O; value: string | undefined }[];
}

export const COLOR_OPTION = {
  alias: 'colour',
  value: 'WHEN',
  implied: 'auto',
  choices: COLOR_CHOICES,
  help: 'colour the output',
} as const satisfies Option;

export function parseCommandLine<O extends Options>(
  args: string[],
  options: O,
  phrases = PHRASES,
): CommandLine<O> {
  const names = new Map<string, string>();
  const syntax: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [name, { short, alias, value, implied }] of Object.entries(options)) {
    const type = value && !implied ? 'string' : 'boolean';
    syntax[name] = short ? { type, short } : { type };
    names.set(`--${name}`, name);
    if (short) names.set(`-${short}`, name);
    if (alias) {
      syntax[alias] = { type };
      names.set(`--${alias}`, name);
    }
  }

  // Strict mode would refuse `-e -x` and `--color=always`, so the checks are made here.
  const { tokens, positionals } = parseArgs({ args, options: syntax, strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  const given: CommandLine<O>['given'] = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = names.get(token.rawName);
    if (name === undefined) {
      // What does not look like an option may be a secret in the wrong place, such as a PEM key.
      const isName = /^(-.|--[a-z][a-z-]*)$/.test(token.rawName);
      throw new UsageError(
        isName ? phrases.unknownOption(token.rawName) : phrases.unknownOptionAt(token.index + 1),
      );
    }
    const value = checkValue(phrases, options[name], token.rawName, token.value);
    if (options[name].repeats) {
      values[name] ??= [];
      (values[name] as unknown[]).push(value);
    } else values[name] = value;
    given.push({ name, value: token.value });
  }
  return { values: values as Values<O>, operands: positionals, given };
}

function checkValue(
  phrases: Phrases,
  option: Option,
  flag: string,
  text = option.implied,
): string | number | true {
  const { value, choices, minimum } = option;
  if (!value) {
    if (text !== undefined) throw new UsageError(phrases.takesNoValue(flag));
    return true;
  }
  if (text === undefined) throw new UsageError(phrases.needsValue(flag, value));
  if (choices && !choices.includes(text)) {
    throw new UsageError(phrases.notAChoice(flag, text, choices));
  }
  if (minimum === undefined) return text;
  if (!/^-?\d+$/.test(text) || Number(text) < minimum) {
    throw new UsageError(phrases.notANumber(flag, text, minimum));
  }
  return Number(text);
}
