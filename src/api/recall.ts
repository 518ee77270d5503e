// The patterns that the one-shot functions remember from one call to the next.
import type { Sequence } from '../core/sequence.js';
import { SHORT_PATTERN } from '../pattern/built-in.js';
import { type BasePattern, choosePattern } from './pattern.js';
import type { PatternOptions } from './types.js';

/** Far more than the patterns that a program writes out, and each takes under 2 KiB. */
const MOST_REMEMBERED = 256;
const remembered = /* @__PURE__ */ new Map<string, BasePattern>();

/**
 * As `choosePattern`, for the functions. Preparing to ignore case takes far longer than to search
 * a line, so short patterns with only that option are remembered, as the runtime does for `RegExp`.
 */
export function recallPattern(pattern: Sequence, options?: PatternOptions<never>): BasePattern {
  if (typeof pattern !== 'string' || !onlyIgnoresCase(options)) {
    return choosePattern(pattern, options);
  }
  let known = remembered.get(pattern);
  if (known) return known;
  if (pattern.length > SHORT_PATTERN) return choosePattern(pattern, options);
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  // The pattern may be a slice, which would keep a whole text alive.
  const own = pattern.split('').join('');
  known = choosePattern(own, { ignoreCase: true });
  remembered.set(own, known);
  return known;
}

function onlyIgnoresCase(options: PatternOptions<never> | undefined): boolean {
  if (options?.ignoreCase !== true || options.constructor !== Object) return false;
  for (const name in options) if (name !== 'ignoreCase') return false;
  return true;
}
