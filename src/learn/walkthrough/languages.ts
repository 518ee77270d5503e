import { chinese } from './chinese.js';
import { english, type Words } from './english.js';

export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

export const WORDS: Record<Language, Words> = { en: english, zh: chinese };

/** The language that a name or a locale asks for, such as `zh`, `zh-CN` or `zh_CN.UTF-8`. */
export function findLanguage(locale: string): Language | undefined {
  const [name] = locale.toLowerCase().split(/[-_.@]/);
  return LANGUAGES.find((language) => language === name);
}

/** The language to speak in a locale. */
export function languageOf(locale: string): Language {
  return findLanguage(locale) ?? 'en';
}
