// What a redactor looks for: every occurrence of each secret, and of its encoded forms if asked.

import type { BaseMatcher } from '../../api/matcher.js';
import { TEXT_OPTION_TYPES } from '../../api/options.js';
import type { OptionTypes } from '../../scan/checks.js';
import type { Source } from '../../scan/delivery.js';
import { StreamScanner } from '../../scan/scanner.js';
import type { Scanner, ScannerHandlers } from '../../scan/types.js';
import { type Text, toBytes } from '../../text/text.js';
import { compileList, toMatcher } from '../needle.js';
import { pickOptions, REDACT_OPTION_TYPES } from '../options.js';
import type { Needle, RedactOptions } from '../types.js';
import { encodedForms } from './encoded-forms.js';
import { UnionSearch } from './union.js';

/** Encoders wrap their lines. Skipping indentation too would make the search four times slower. */
const LINE_ENDS = '\r\n';

/** Their forms are some 50 times as long, and at this total take about 1 GiB to compile. */
const MOST_ENCODED_BYTES = 2 ** 19;

/** What is derived from a matcher, kept for as long as it is: it may serve many streams. */
const foldings = new WeakMap<BaseMatcher, BaseMatcher>();
const encodings = new WeakMap<BaseMatcher, BaseMatcher>();

class Secrets implements Source {
  readonly overlaps: boolean;

  constructor(
    private readonly plain: BaseMatcher,
    private readonly encoded: BaseMatcher | undefined,
  ) {
    this.overlaps = !encoded;
  }

  /** Every occurrence counts: skipping one that overlaps another would let a part of it through. */
  cursor(text: Text) {
    const matcher = typeof text === 'string' ? this.plain : derive(foldings, this.plain, foldFully);
    const plain = matcher.covering().cursor(text);
    return this.encoded ? new UnionSearch([plain, this.encoded.covering().cursor(text)]) : plain;
  }

  /** Its `onMatchText` is given all that must be masked. Ranges that touch are one secret. */
  scanner<Chunk extends Text>(handlers: ScannerHandlers<Chunk>): Scanner<Chunk> {
    return new StreamScanner(this, handlers);
  }
}

/** Checks all of `options`, of which `formTypes` lists those of the stream's form. */
export function compileSecrets(
  secrets: Needle,
  options?: RedactOptions,
  formTypes?: OptionTypes,
): Secrets {
  const plain = toMatcher(secrets, options, { ...REDACT_OPTION_TYPES, ...formTypes }, 'secret');
  return new Secrets(plain, options?.encoded ? derive(encodings, plain, encode) : undefined);
}

function derive(
  derived: WeakMap<BaseMatcher, BaseMatcher>,
  matcher: BaseMatcher,
  create: (matcher: BaseMatcher) => BaseMatcher,
): BaseMatcher {
  const result = derived.get(matcher) ?? create(matcher);
  derived.set(matcher, result);
  return result;
}

/** On bytes `ignoreCase: true` folds only ASCII, which would let other spellings of a secret by. */
function foldFully(matcher: BaseMatcher): BaseMatcher {
  const { keywords, options } = matcher.definition();
  if (options.ignoreCase !== true) return matcher;
  const textOptions = pickOptions(options, TEXT_OPTION_TYPES);
  return compileList(keywords as Text[], { ...textOptions, ignoreCase: 'unicode' });
}

/** Words, accents and exceptions mean nothing inside encoded text, so only the case carries over. */
function encode(matcher: BaseMatcher): BaseMatcher {
  const { keywords, options } = matcher.definition();
  const secrets = keywords as Text[];
  if (secrets.reduce((sum, secret) => sum + toBytes(secret).length, 0) > MOST_ENCODED_BYTES) {
    throw new RangeError(
      `The secrets total more than ${MOST_ENCODED_BYTES} bytes, which is the limit with encoded`,
    );
  }
  const forms = secrets.flatMap((secret) => [...encodedForms(secret)]);
  return compileList(forms, { ignoreCase: options.ignoreCase && 'unicode', skip: LINE_ENDS });
}
