import { type BaseMatcher, isMatcher } from '../../api/matcher.js';
import type { Piece } from '../../core/sequence.js';
import { checkOptions, checkPairing, checkText } from '../../scan/checks.js';
import { Delivery } from '../../scan/delivery.js';
import { copy, type Text, toBytes } from '../../text/text.js';
import { createBuilder } from '../builders/text-builder.js';
import { toMatcher } from '../needle.js';
import { REDACT_OPTION_TYPES } from '../options.js';
import type { Needle, OptionsFor, RedactOptions } from '../types.js';
import { type Secrets, secretsOf } from './secrets.js';

/** Compiled needles, and arrays of strings with what they held when they were compiled. */
const knownNeedles = /* @__PURE__ */ new WeakMap<
  object,
  { matcher: BaseMatcher; list?: string[] }
>();

/**
 * Masks the secrets in one whole text, as `createRedactor` does in a stream. O(text), once the
 * secrets are compiled. For each line of a log, give it the same array or compiled list.
 *
 * @example
 * const secrets = compileKeywords(['hunter2', 'p@ss word']);
 * redact('pw=hunter2', secrets); // => 'pw=***'
 * redact('GET /?pw=p%40ss+word', secrets, { encoded: true }); // => 'GET /?pw=***'
 */
export function redact<T extends Text, Sought extends Needle = Needle>(
  text: T,
  secrets: Sought,
  options?: OptionsFor<Sought, RedactOptions>,
): Piece<T> {
  checkText(text, 'The text');
  const { mask = '***' }: RedactOptions = options ?? {};
  const matcher = matcherOf(secrets, options);
  checkText(mask, 'The mask option');
  checkPairing(text, mask, 'mask');
  return maskAll(text, secretsOf(matcher, options), mask) as Piece<T>;
}

/** Checking a needle takes longer than searching a line, and compiling a list far longer. */
function matcherOf(secrets: Needle, options: RedactOptions | undefined): BaseMatcher {
  const compile = () => toMatcher(secrets, options, REDACT_OPTION_TYPES, 'secret');
  for (const name in options) if (!Object.hasOwn(REDACT_OPTION_TYPES, name)) return compile();
  const known = typeof secrets === 'object' ? knownNeedles.get(secrets) : undefined;
  if (known && (!known.list || isSameList(known.list, secrets as string[]))) {
    checkOptions(options, REDACT_OPTION_TYPES);
    return known.matcher;
  }
  const matcher = compile();
  if (isMatcher(secrets)) knownNeedles.set(secrets, { matcher });
  else if (Array.isArray(secrets) && secrets.every((secret) => typeof secret === 'string')) {
    knownNeedles.set(secrets, { matcher, list: secrets.slice() });
  }
  return matcher;
}

function isSameList(list: string[], other: string[]): boolean {
  return list.length === other.length && list.every((secret, index) => secret === other[index]);
}

/** `redact` for arguments that have been checked. */
export function maskAll(text: Text, secrets: Secrets, mask: Text): Text {
  if (!secrets.occurIn(text)) return copy(text);
  const insertion = typeof text === 'string' ? mask : toBytes(mask);
  const output = createBuilder(text);
  let isMasking = false;
  const delivery = new Delivery(secrets, text, {
    onText(chunk, start, end) {
      output.append(chunk, start, end);
      isMasking = false;
    },
    onMatchText() {
      if (!isMasking) output.append(insertion, 0, insertion.length);
      isMasking = true;
    },
  });
  delivery.feed(text, true);
  while (delivery.step());
  return output.take();
}
