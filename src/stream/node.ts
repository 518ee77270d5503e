// The operations as Node transforms. Each is O(input + needles + output).
import type { Transform } from 'node:stream';
import { ObjectTransform } from './node/object-transform.js';
import { NODE_OPTION_TYPES, type NodeOptions, OperationTransform } from './node/transform.js';
import { UntilTransform } from './node/until-transform.js';
import { MatchOperation } from './operations/match.js';
import { RedactOperation } from './operations/redact.js';
import { ReplaceOperation } from './operations/replace.js';
import { SectionOperation } from './operations/section.js';
import { SplitOperation } from './operations/split.js';
import { UntilOperation } from './operations/until.js';
import type {
  Needle,
  NeedleOptions,
  OptionsFor,
  RedactOptions,
  ReplaceOptions,
  SectionMarkers,
  SectionOptions,
  SplitOptions,
  StreamReplacement,
  Text,
  UntilOptions,
} from './types.js';

export type * from './types.js';
export type { NodeOptions };

/**
 * Gives a `Match` for each match, in object mode. Offsets count bytes from the stream's start, or
 * UTF-16 units if there is an `encoding`.
 *
 * @example
 * await matchStream('ab').end('cab').toArray(); // => [{ start: 1, end: 3, keywordIndex: 0 }]
 */
export function matchStream<Sought extends Needle = Needle>(
  needle: Sought,
  options?: OptionsFor<Sought, NeedleOptions & NodeOptions>,
): Transform {
  const operation = new MatchOperation(needle, options as NeedleOptions, NODE_OPTION_TYPES);
  return new ObjectTransform(operation, options);
}

/**
 * Gives the records between delimiters, in object mode so that empty ones survive: Buffers, or
 * strings if there is an `encoding`. An empty last record is dropped.
 *
 * @example
 * await splitStream('\n', { encoding: 'utf8' }).end('a\n\nb\n').toArray(); // => ['a', '', 'b']
 */
export function splitStream<Sought extends Needle = Needle>(
  delimiter: Sought,
  options?: OptionsFor<Sought, SplitOptions & NodeOptions>,
): Transform {
  return new ObjectTransform(new SplitOperation(delimiter, options, NODE_OPTION_TYPES), options);
}

/**
 * Replaces each match. A function is called for one match at a time, in order, and may be async.
 *
 * @example
 * (await replaceStream('cat', 'dog').end('a cat').toArray()).join(''); // => 'a dog'
 */
export function replaceStream<Sought extends Needle = Needle>(
  needle: Sought,
  replacement: StreamReplacement<Buffer>,
  options?: OptionsFor<Sought, ReplaceOptions & NodeOptions> & { encoding?: undefined },
): Transform;
export function replaceStream<Sought extends Needle = Needle>(
  needle: Sought,
  replacement: StreamReplacement<string>,
  options: OptionsFor<Sought, ReplaceOptions & NodeOptions> &
    Required<Pick<NodeOptions, 'encoding'>>,
): Transform;
export function replaceStream<Sought extends Needle = Needle>(
  needle: Sought,
  replacement: StreamReplacement,
  options?: OptionsFor<Sought, ReplaceOptions & NodeOptions>,
): Transform;
export function replaceStream<Sought extends Needle = Needle>(
  needle: Sought,
  replacement: StreamReplacement<never>,
  options?: OptionsFor<Sought, ReplaceOptions & NodeOptions>,
): Transform {
  return new OperationTransform(
    new ReplaceOperation(needle, replacement, options, NODE_OPTION_TYPES),
    options,
  );
}

/**
 * Masks every occurrence of every secret. Those that overlap or touch become one mask.
 *
 * @example
 * (await redactStream(['abcd', 'cdef']).end('<abcdef>').toArray()).join(''); // => '<***>'
 */
export function redactStream<Sought extends Needle = Needle>(
  secrets: Sought,
  options?: OptionsFor<Sought, RedactOptions & NodeOptions>,
): Transform {
  return new OperationTransform(new RedactOperation(secrets, options, NODE_OPTION_TYPES), options);
}

/**
 * Gives the text before the stop that completes first, the longest on a tie. Then it ends, and
 * releases its source.
 *
 * @example
 * (await untilStream('END').end('ok END more').toArray()).join(''); // => 'ok '
 */
export function untilStream<Sought extends Needle = Needle>(
  stops: Sought,
  options?: OptionsFor<Sought, UntilOptions & NodeOptions>,
): Transform {
  return new UntilTransform(new UntilOperation(stops, options, NODE_OPTION_TYPES), options);
}

/**
 * Parts the text into sections, and gives a `SectionEvent` for each marker and each piece of text,
 * in object mode. The text is in Buffers, or in strings if there is an `encoding`.
 *
 * @example
 * const events = sectionStream({ bold: ['<b>', '</b>'] }, { encoding: 'utf8' }).end('a<b>b</b>');
 * (await events.toArray()).map(({ type, text }) => text ?? type); // => ['a', 'open', 'b', 'close']
 */
export function sectionStream<Name extends string>(
  markers: SectionMarkers<Name, readonly Text[]>,
  options?: SectionOptions<NoInfer<Name>> & NodeOptions,
): Transform {
  return new ObjectTransform(new SectionOperation(markers, options, NODE_OPTION_TYPES), options);
}
