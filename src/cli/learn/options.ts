import { MAX_CHARACTERS } from '../../learn/characters.js';
import { checkText } from '../arguments.js';
import { UsageError } from '../errors.js';
import { COLOR_OPTION, type Option, type Options } from '../options.js';
import type { TerminalWords } from './english.js';

export function languageOption({ help }: TerminalWords) {
  return { value: 'LANG', help: help.lang } as const satisfies Option;
}

export function outputOptions(words: TerminalWords) {
  return {
    json: { help: words.help.json },
    lang: languageOption(words),
    color: { ...COLOR_OPTION, help: words.help.color },
  } as const satisfies Options;
}

/** Checks that there is one operand for each name, and that each is text of a length to trace. */
export function expectOperands(
  operands: string[],
  { errors }: TerminalWords,
  ...names: string[]
): string[] {
  if (operands.length > names.length)
    throw new UsageError(errors.unexpected(operands[names.length]));
  for (const [index, name] of names.entries()) {
    const operand = operands[index];
    if (!operand) throw new UsageError((operand === '' ? errors.empty : errors.missing)(name));
    if ([...operand].length > MAX_CHARACTERS) throw new Error(errors.tooLong(name, MAX_CHARACTERS));
    try {
      checkText(operand, name);
    } catch {
      throw new UsageError(errors.notUtf8(name));
    }
  }
  return operands;
}

/** Refuses `name` together with any of the `others`. */
export function refuseTogether<Values>(
  values: Values,
  { errors }: TerminalWords,
  name: keyof Values & string,
  ...others: (keyof Values & string)[]
): void {
  const other = others.find((each) => values[each] !== undefined);
  if (values[name] !== undefined && other) {
    throw new UsageError(errors.conflict(`--${name}`, `--${other}`));
  }
}
