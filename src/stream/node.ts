// The five operations as Node transforms. Each is O(input + needles + output).
import type { Transform } from 'node:stream';
import { type NodeOptions, OperationTransform, partOptions } from './node-transform.js';
import { UntilTransform } from './node-until.js';
import { MatchOperation } from './operations/match.js';
import { RedactOperation } from './operations/redact.js';
import { ReplaceOperation } from './operations/replace.js';
import { SplitOperation } from './operations/split.js';
import { UntilOperation } from './operations/until.js';
import type {
  Needle,
  NeedleOptions,
  RedactOptions,
  ReplaceOptions,
  SplitOptions,
  StreamReplacement,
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
export function matchStream(needle: Needle, options?: NeedleOptions & NodeOptions): Transform {
  const [own, node] = partOptions(options);
  return new OperationTransform(new MatchOperation(needle, own), node, {
    readableObjectMode: true,
  });
}

/**
 * Gives the records between delimiters, in object mode so that empty ones survive: Buffers, or
 * strings if there is an `encoding`. An empty last record is dropped.
 *
 * @example
 * await splitStream('\n', { encoding: 'utf8' }).end('a\n\nb\n').toArray(); // => ['a', '', 'b']
 */
export function splitStream(delimiter: Needle, options?: SplitOptions & NodeOptions): Transform {
  const [own, node] = partOptions(options);
  return new OperationTransform(new SplitOperation(delimiter, own), node, {
    readableObjectMode: true,
  });
}

/**
 * Replaces each match. A function is called for one match at a time, in order, and may be async.
 *
 * @example
 * (await replaceStream('cat', 'dog').end('a cat').toArray()).join(''); // => 'a dog'
 */
export function replaceStream(
  needle: Needle,
  replacement: StreamReplacement<Buffer>,
  options?: ReplaceOptions & NodeOptions & { encoding?: undefined },
): Transform;
export function replaceStream(
  needle: Needle,
  replacement: StreamReplacement<string>,
  options: ReplaceOptions & NodeOptions & Required<Pick<NodeOptions, 'encoding'>>,
): Transform;
export function replaceStream(
  needle: Needle,
  replacement: StreamReplacement,
  options?: ReplaceOptions & NodeOptions,
): Transform;
export function replaceStream(
  needle: Needle,
  replacement: StreamReplacement<never>,
  options?: ReplaceOptions & NodeOptions,
): Transform {
  const [own, node] = partOptions(options);
  return new OperationTransform(new ReplaceOperation(needle, replacement, own), node);
}

/**
 * Masks every occurrence of every secret. Those that overlap or touch become one mask.
 *
 * @example
 * (await redactStream(['abcd', 'cdef']).end('<abcdef>').toArray()).join(''); // => '<***>'
 */
export function redactStream(secrets: Needle, options?: RedactOptions & NodeOptions): Transform {
  const [own, node] = partOptions(options);
  return new OperationTransform(new RedactOperation(secrets, own), node);
}

/**
 * Gives the text before the stop that completes first, the longest on a tie. Then it ends, and
 * releases its source.
 *
 * @example
 * (await untilStream('END').end('ok END more').toArray()).join(''); // => 'ok '
 */
export function untilStream(stops: Needle, options?: UntilOptions & NodeOptions): Transform {
  const [own, node] = partOptions(options);
  return new UntilTransform(new UntilOperation(stops, own), node);
}
