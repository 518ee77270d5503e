// The options of each operation, as `checkOptions` takes them. types.ts says what they mean.
import { KEYWORD_OPTION_TYPES } from '../api/options.js';
import type { OptionTypes } from '../scan/checks.js';
import type {
  NeedleOptions,
  RedactOptions,
  ReplaceOptions,
  SplitOptions,
  UntilOptions,
} from './types.js';

/** An entry for each option beyond a needle's, so that the compiler keeps the two files in step. */
type OwnTypes<Options> = Record<Exclude<keyof Options, keyof NeedleOptions>, OptionTypes[string]>;

export const NEEDLE_OPTION_TYPES: OptionTypes = { ...KEYWORD_OPTION_TYPES, overlap: 'boolean' };

export const SPLIT_OPTION_TYPES: OwnTypes<SplitOptions> = {
  keep: ['start', 'end'],
  maxLength: 'number',
  overflow: ['error', 'skip', 'truncate'],
};

export const REPLACE_OPTION_TYPES: OwnTypes<ReplaceOptions> = { limit: 'number' };

export const REDACT_OPTION_TYPES: OwnTypes<RedactOptions> = {
  encoded: 'boolean',
  live: 'boolean',
  mask: 'any',
  parts: 'boolean',
};

export const UNTIL_OPTION_TYPES: OwnTypes<UntilOptions> = { keep: 'boolean', onStop: 'function' };

/** The given options that `types` lists. Those named by a symbol, the command's own, pass too. */
export function pickOptions<Options extends object>(
  options: Options | undefined,
  types: OptionTypes,
): Partial<Options> {
  const picked: Partial<Options> = {};
  const names = [...Object.keys(types), ...Object.getOwnPropertySymbols(options ?? {})];
  for (const name of names as (keyof Options)[]) {
    if (options?.[name] !== undefined) picked[name] = options[name];
  }
  return picked;
}
