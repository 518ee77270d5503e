// Command lines in getopt's syntax. Node's parser splits them, and a table of options checks them.
import { parseArgs } from 'node:util';
import { UsageError } from './errors.js';
import { PHRASES, type Phrases } from './phrases.js';
import { COLOR_CHOICES } from './terminal.js';

/** One option, stored under its long name. It is a switch unless it has a `value`. */
export interface Option {
  /** Without it, the help only names the option, at its end. */
  readonly help?: string;
  readonly short?: string;
  /** Another name, short or long. */
  readonly alias?: string;
  /** What the help calls the option's value, such as `FILE`. */
  readonly value?: string;
  /** Makes the value optional: a bare `--name` means this, and another needs `--name=VALUE`. */
  readonly implied?: string;
  readonly choices?: readonly string[];
  /** Other words for the choices. */
  readonly synonyms?: ReadonlyMap<string, string>;
  /** The value is a whole number, this or more. */
  readonly minimum?: number;
  /** The number may also stand alone, as `-NUM`. */
  readonly takesDigits?: true;
  /** Every use adds to a list. Otherwise the last use wins. */
  readonly repeats?: true;
  /** The value starts a command line: it and all that follows become a list, unparsed. */
  readonly takesRest?: true;
  /** The help starts a new section here. */
  readonly heading?: string;
}

export type Options = Readonly<Record<string, Option>>;

type Value<O extends Option> = O extends { repeats: true } | { takesRest: true }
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
  synonyms: new Map(
    Object.entries({
      ...{ yes: 'always', force: 'always', no: 'never', none: 'never' },
      ...{ tty: 'auto', 'if-tty': 'auto' },
    }),
  ),
  help: 'colour the output',
} as const satisfies Option;

/** With `mayShorten`, the start of a long name will do if no other option starts that way. */
export function parseCommandLine<O extends Options>(
  args: string[],
  options: O,
  phrases = PHRASES,
  mayShorten = false,
): CommandLine<O> {
  const names = namesByFlag(options);
  if (mayShorten) addShortened(names, args);
  const syntax: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [flag, name] of names) {
    const { value, implied } = options[name];
    const type = value && !implied ? 'string' : 'boolean';
    if (flag.startsWith('--')) syntax[flag.slice(2)] = { type };
    else syntax[flag] = { type, short: flag[1] };
  }
  const numbered = Object.keys(options).find((name) => options[name].takesDigits);

  // Strict mode would refuse `-e -x` and `--color=always`, so the checks are made here.
  const { tokens } = parseArgs({ args, options: syntax, strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  const operands: string[] = [];
  const given: CommandLine<O>['given'] = [];
  /** The digits that the last tokens were, and the argument that held them. */
  let number = { digits: '', index: -1 };
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { rawName, index } = token;
    const isDigit = numbered !== undefined && /^-\d$/.test(rawName);
    const before = number.index === index ? number.digits : '';
    number = { digits: isDigit ? before + rawName[1] : '', index };
    const name = isDigit ? numbered : names.get(rawName);
    if (name === undefined) {
      // What does not look like an option may be a secret in the wrong place, such as a PEM key.
      const isName = /^(-.|--[a-z][a-z-]*)$/.test(rawName);
      throw new UsageError(
        isName ? phrases.unknownOption(rawName) : phrases.unknownOptionAt(index + 1),
      );
    }
    const text = isDigit ? number.digits : token.value;
    const value = checkValue(phrases, options[name], rawName, text);
    given.push({ name, value: text });
    if (options[name].takesRest) {
      values[name] = [value, ...args.slice(index + (token.inlineValue ? 1 : 2))];
      break;
    }
    if (options[name].repeats) {
      values[name] ??= [];
      (values[name] as unknown[]).push(value);
    } else values[name] = value;
  }
  return { values: values as Values<O>, operands, given };
}

/** The ways to write an option. */
export function flagsOf(name: string, { short, alias }: Option): string[] {
  const words = [short, name, alias].filter((word) => word !== undefined);
  return words.map((word) => (word.length === 1 ? `-${word}` : `--${word}`));
}

function namesByFlag(options: Options): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, option] of Object.entries(options)) {
    for (const flag of flagsOf(name, option)) names.set(flag, name);
  }
  return names;
}

function addShortened(names: Map<string, string>, args: string[]): void {
  for (const argument of args) {
    const start = /^--[^=]+/.exec(argument)?.[0];
    if (!start || names.has(start)) continue;
    const [name, ...others] = [...names].flatMap(([flag, name]) =>
      flag.startsWith(start) ? [name] : [],
    );
    if (name && others.every((other) => other === name)) names.set(start, name);
  }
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
  const choice = option.synonyms?.get(text);
  if (choice) return choice;
  if (choices && !choices.includes(text)) {
    throw new UsageError(phrases.notAChoice(flag, text, choices));
  }
  if (minimum === undefined) return text;
  if (!/^-?\d+$/.test(text) || Number(text) < minimum) {
    throw new UsageError(phrases.notANumber(flag, text, minimum));
  }
  return Number(text);
}
