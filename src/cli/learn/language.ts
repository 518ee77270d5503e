// A learning command speaks the student's language throughout, so the language is chosen before
// the rest of the command line is read.

import { parseArgs } from 'node:util';
import {
  findLanguage,
  LANGUAGES,
  type Language,
  languageOf,
} from '../../learn/walkthrough/languages.js';
import type { Command } from '../command.js';
import { UsageError } from '../errors.js';
import { chinese } from './chinese.js';
import { english, type TerminalWords } from './english.js';

const TERMINAL_WORDS = { en: english, zh: chinese };

export function translated(
  name: string,
  define: (words: TerminalWords, language: Language) => Command,
): Command {
  return async (args) => {
    const { lang } = parseArgs({
      args,
      options: { lang: { type: 'string' } },
      strict: false,
    }).values;
    const chosen = typeof lang === 'string' ? findLanguage(lang) : undefined;
    const language = chosen ?? languageOf(locale());
    const words = TERMINAL_WORDS[language];
    try {
      if (typeof lang === 'string' && !chosen) {
        throw new UsageError(words.phrases.notAChoice('--lang', lang, LANGUAGES));
      }
      return await define(words, language)(args);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new Error(words.errors.seeHelp(error.message, `kmp ${name}`));
    }
  };
}

/** The locale is looked up in POSIX's order. Windows sets no variable, but Intl knows its locale. */
function locale(): string {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  return LC_ALL || LC_MESSAGES || LANG || new Intl.Collator().resolvedOptions().locale;
}

/** Pairs the examples of a command with what each is for. */
export function examples(purposes: string[], ...commands: string[]): [string, string][] {
  return commands.map((command, index) => [command, purposes[index]]);
}
