import { LANGUAGES, type Language, languageOf } from '../../learn/lesson/languages.js';
import { checkText } from '../arguments.js';
import { UsageError } from '../errors.js';
import { COLOR_OPTION, type Options } from '../options.js';

export const OUTPUT_OPTIONS = {
  json: { help: 'print the result as JSON' },
  lang: { value: 'LANG', choices: LANGUAGES, help: "answer in this language, not the locale's" },
  color: COLOR_OPTION,
} as const satisfies Options;

/** The locale is looked up in POSIX's order. Windows sets no variable, but Intl knows its locale. */
export function chooseLanguage(choice: Language | undefined): Language {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  return (
    choice ??
    languageOf(LC_ALL || LC_MESSAGES || LANG || new Intl.Collator().resolvedOptions().locale)
  );
}

/** Checks that there is one operand for each name, and that none is empty. */
export function expectOperands(operands: string[], ...names: string[]): string[] {
  if (operands.length > names.length) {
    const extra = operands[names.length];
    throw new UsageError(`unexpected argument '${extra}'; put quotes around text with spaces`);
  }
  for (const [index, name] of names.entries()) {
    if (!operands[index]) {
      throw new UsageError(`the ${name} is ${index < operands.length ? 'empty' : 'missing'}`);
    }
    checkText(operands[index], `the ${name}`);
  }
  return operands;
}
