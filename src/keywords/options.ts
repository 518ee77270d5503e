import type { OptionTypes } from '../scan/checks.js';
import { TEXT_OPTION_TYPES } from '../scan/options.js';
import { copy } from '../text/text.js';
import type { KeywordOptions } from './types.js';

export const KEYWORD_OPTION_TYPES: OptionTypes = {
  mode: ['longest', 'first', 'overlapping', 'merged'],
  ...TEXT_OPTION_TYPES,
};

/** Checked options, inherited ones too, in a form that the caller can no longer change. */
export function copyOptions(options: KeywordOptions): KeywordOptions {
  const copied: Record<string, unknown> = { ...options };
  for (const name in options) copied[name] = options[name as keyof KeywordOptions];
  if (options.except) copied.except = options.except.map((text) => copy(text));
  return copied;
}
