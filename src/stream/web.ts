// The operations as Web streams. Each is O(input + needles + output).
import type { Match } from '../scan/types.js';
import type { Text } from '../text/text.js';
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
  SectionEvent,
  SectionMarkers,
  SectionOptions,
  SplitOptions,
  StreamReplacement,
  UntilOptions,
} from './types.js';
import { toTransformStream } from './web-transform.js';

export type * from './types.js';

/**
 * Gives a `Match` for each match, with offsets from the start of the stream.
 *
 * @example
 * const matches = new Response('cab').body.pipeThrough(matchStream('ab'));
 * (await matches.getReader().read()).value; // => { start: 1, end: 3, keywordIndex: 0 }
 */
export function matchStream(needle: Needle, options?: NeedleOptions): TransformStream<Text, Match> {
  return toTransformStream(new MatchOperation(needle, options));
}

/**
 * Gives the records between delimiters. An empty last record is dropped.
 *
 * @example
 * const text = new Response('one\ntwo\n').body.pipeThrough(new TextDecoderStream());
 * const lines = text.pipeThrough(splitStream('\n'));
 * (await lines.getReader().read()).value; // => 'one'
 */
export function splitStream<Chunk extends Text = Text, Sought extends Needle = Needle>(
  delimiter: Sought,
  options?: OptionsFor<Sought, SplitOptions>,
): TransformStream<Chunk, Chunk> {
  return toTransformStream(new SplitOperation(delimiter, options));
}

/**
 * Replaces each match by a value, or by the value that a list has for its keyword.
 *
 * @example
 * const body = new Response('a cat').body.pipeThrough(replaceStream('cat', 'dog'));
 * await new Response(body).text(); // => 'a dog'
 */
export function replaceStream<Chunk extends Text = Text, Sought extends Needle = Needle>(
  needle: Sought,
  replacement: Text | readonly Text[],
  options?: OptionsFor<Sought, ReplaceOptions>,
): TransformStream<Chunk, Chunk>;
/**
 * Replaces each match by what a function gives. It is called for one match at a time, in order, and
 * may be async. The matched text is of the chunks' kind: `any`, unless the context or a type tells.
 *
 * @example
 * const shout = replaceStream('cat', (match, matched) => matched.toUpperCase());
 * const text = new Response('a cat').body.pipeThrough(new TextDecoderStream()).pipeThrough(shout);
 * (await text.getReader().read()).value; // => 'a CAT'
 */
// biome-ignore lint/suspicious/noExplicitAny: the stream may yet be given strings or bytes
export function replaceStream<Chunk extends Text = any, Sought extends Needle = Needle>(
  needle: Sought,
  replacement: StreamReplacement<Chunk>,
  options?: OptionsFor<Sought, ReplaceOptions>,
): TransformStream<Chunk, Chunk>;
export function replaceStream<Chunk extends Text, Sought extends Needle>(
  needle: Sought,
  replacement: StreamReplacement<Chunk>,
  options?: OptionsFor<Sought, ReplaceOptions>,
): TransformStream<Chunk, Chunk> {
  return toTransformStream(new ReplaceOperation(needle, replacement, options));
}

/**
 * Masks every occurrence of every secret. Those that overlap or touch become one mask.
 *
 * @example
 * const body = new Response('<abcdef>').body.pipeThrough(redactStream(['abcd', 'cdef']));
 * await new Response(body).text(); // => '<***>'
 */
export function redactStream<Chunk extends Text = Text, Sought extends Needle = Needle>(
  secrets: Sought,
  options?: OptionsFor<Sought, RedactOptions>,
): TransformStream<Chunk, Chunk> {
  return toTransformStream(new RedactOperation(secrets, options));
}

/**
 * Gives the text before the stop that completes first, the longest on a tie. Then it ends, and
 * cancels its source.
 *
 * @example
 * const body = new Response('ok END more').body.pipeThrough(untilStream('END'));
 * await new Response(body).text(); // => 'ok '
 */
export function untilStream<Chunk extends Text = Text, Sought extends Needle = Needle>(
  stops: Sought,
  options?: OptionsFor<Sought, UntilOptions>,
): TransformStream<Chunk, Chunk> {
  return toTransformStream(new UntilOperation(stops, options));
}

/**
 * Parts the text into sections, such as a model's reasoning and its answer. A section's text comes
 * out as it arrives, between its `open` and its `close`.
 *
 * @example
 * const text = new Response('<b>bold').body.pipeThrough(new TextDecoderStream());
 * const events = text.pipeThrough(sectionStream({ bold: ['<b>', '</b>'] })).getReader();
 * (await events.read()).value; // => { type: 'open', section: 'bold' }
 * (await events.read()).value; // => { type: 'text', section: 'bold', text: 'bold' }
 */
export function sectionStream<Chunk extends Text = Text, Name extends string = string>(
  markers: SectionMarkers<Name, readonly Text[]>,
  options?: SectionOptions<NoInfer<Name>>,
): TransformStream<Chunk, SectionEvent<Chunk, Name>> {
  return toTransformStream(new SectionOperation(markers, options));
}
