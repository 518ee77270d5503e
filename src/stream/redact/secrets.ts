// What a redactor looks for: every occurrence of each secret, and of its parts and encodings if asked.

import type { BaseMatcher } from '../../api/matcher.js';
import { TEXT_OPTION_TYPES } from '../../api/options.js';
import type { OptionTypes } from '../../scan/checks.js';
import type { Search, Source } from '../../scan/delivery.js';
import { type Text, toBytes } from '../../text/text.js';
import { compileList, toMatcher } from '../needle.js';
import { pickOptions, REDACT_OPTION_TYPES } from '../options.js';
import type { Needle, NeedleOptions, RedactOptions } from '../types.js';
import { SecretAutomaton } from './automaton.js';
import { EncodedSearch, type EncodedSecrets } from './encoded.js';
import { LiveLines } from './live.js';
import { partsOf } from './parts.js';
import { SecretPrefilter } from './prefilter.js';
import { Skimmer } from './skimmer.js';
import { UnionSearch } from './union.js';

/** Their forms are some 30 times as long, and at this total take most of a gigabyte to compile. */
const MOST_ENCODED_BYTES = 2 ** 19;

/** Compiled secrets, as the source of a stream's matches. Ranges that touch are one secret. */
export class Secrets implements Source {
  readonly overlaps: boolean;

  constructor(
    private readonly plain: BaseMatcher,
    private readonly encoded: EncodedSecrets | undefined,
    /** Whether finished lines may leave now. Absent if they never may. */
    private readonly isLive: (() => boolean) | undefined,
  ) {
    this.overlaps = !encoded && !isLive;
  }

  /** Every occurrence counts: skipping one that overlaps another would let a part of it through. */
  cursor(text: Text): Search {
    const { encoded, isLive } = this;
    const plain = this.plainFor(text).covering().cursor(text);
    if (this.overlaps) return plain;
    const searches = encoded ? [plain, new EncodedSearch(encoded)] : [plain];
    return new UnionSearch(searches, isLive && new LiveLines(isLive));
  }

  /** Whether a whole text has anything to mask. It is much quicker than a stream is to set up. */
  occurIn(text: Text): boolean {
    if (this.plainFor(text).includes(text)) return true;
    if (!this.encoded) return false;
    const search = new EncodedSearch(this.encoded);
    search.feed(text, true);
    return search.next();
  }

  /** The same secrets, for a stream that is live only at times. */
  liveWhen(isLive: () => boolean): Secrets {
    return new Secrets(this.plain, this.encoded, isLive);
  }

  private plainFor(text: Text): BaseMatcher {
    return typeof text === 'string' ? this.plain : foldingFully(this.plain);
  }
}

/** Checks all of `options`, of which `driverTypes` lists those of the stream's driver. */
export function compileSecrets(
  secrets: Needle,
  options?: RedactOptions,
  driverTypes?: OptionTypes,
): Secrets {
  const types = driverTypes ? { ...REDACT_OPTION_TYPES, ...driverTypes } : REDACT_OPTION_TYPES;
  return secretsOf(toMatcher(secrets, options, types, 'secret'), options);
}

/** For options that have been checked. */
export function secretsOf(given: BaseMatcher, options: RedactOptions = {}): Secrets {
  const { encoded = false, parts = encoded, live } = options;
  if (encoded) checkSize(given);
  const plain = parts ? withParts(given) : given;
  return new Secrets(plain, encoded ? encodedOf(plain) : undefined, live ? () => true : undefined);
}

/** Keeps what is derived from a matcher for as long as the matcher lives: it may serve many streams. */
function cached<Result>(derive: (matcher: BaseMatcher) => Result): typeof derive {
  const results = new WeakMap<BaseMatcher, Result>();
  return (matcher) => {
    let result = results.get(matcher);
    if (result === undefined) {
      result = derive(matcher);
      results.set(matcher, result);
    }
    return result;
  };
}

function definitionOf(matcher: BaseMatcher): { secrets: Text[]; options: NeedleOptions } {
  const { keywords, options } = matcher.definition();
  return { secrets: keywords as Text[], options: pickOptions(options, TEXT_OPTION_TYPES) };
}

/** On bytes `ignoreCase: true` folds only ASCII, which would let other spellings of a secret by. */
const foldingFully = /* @__PURE__ */ cached((matcher) => {
  const { secrets, options } = definitionOf(matcher);
  if (options.ignoreCase !== true) return matcher;
  return compileList(secrets, { ...options, ignoreCase: 'unicode' });
});

const withParts = /* @__PURE__ */ cached((matcher) => {
  const { secrets, options } = definitionOf(matcher);
  const parts = [...new Set(secrets.flatMap(partsOf))];
  if (parts.length === 0) return matcher;
  const compile = (list: Text[]) => {
    try {
      return compileList(list, options);
    } catch {
      return undefined;
    }
  };
  // Under `skip` nothing may be left of a part, such as a line of dashes. That is no mistake.
  return (
    compile([...secrets, ...parts]) ??
    compileList([...secrets, ...parts.filter((part) => compile([part]))], options)
  );
});

const checkSize = /* @__PURE__ */ cached((matcher) => {
  const { secrets } = definitionOf(matcher);
  const size = secrets.reduce((sum, secret) => sum + toBytes(secret).length, 0);
  if (size <= MOST_ENCODED_BYTES) return size;
  throw new RangeError(
    `The secrets total more than ${MOST_ENCODED_BYTES} bytes, which is the limit with encoded`,
  );
});

/** Words, accents and exceptions mean nothing inside encoded text, so only the case carries over. */
const encodedOf = /* @__PURE__ */ cached((matcher) => {
  const { secrets, options } = definitionOf(matcher);
  const automaton = new SecretAutomaton(secrets, Boolean(options.ignoreCase));
  return { automaton, prefilter: new SecretPrefilter(automaton), skimmer: new Skimmer(automaton) };
});
