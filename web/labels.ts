import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Language } from '../src/learn/walkthrough/languages.js';
import { chinese } from './labels/chinese.js';
import { english, type PageWords } from './labels/english.js';

export type { PageWords };

export const LABELS = { en: english, zh: chinese };

export const LanguageContext = createContext<Language>('en');

export function useWords(): PageWords {
  return LABELS[useContext(LanguageContext)];
}
