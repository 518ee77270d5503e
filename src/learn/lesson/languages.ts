import { chinese } from './chinese.js';
import { english, type Words } from './english.js';

export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

export const WORDS: Record<Language, Words> = { en: english, zh: chinese };

/** The language for a locale such as `zh_CN.UTF-8` or `en-GB`. */
export function languageOf(locale: string): Language {
  return /^zh(?![a-z])/i.test(locale) ? 'zh' : 'en';
}
