// Compiled by types.test.ts: outputs follow the chunks' kind, and what would throw is refused.
import {
  compileKeywords,
  createRedactor,
  createReplacer,
  createSectionParser,
  createSplitter,
  createStopper,
  type Needle,
  type RedactOptions,
  type SectionEvent,
} from 'kmp-search';
import * as node from 'kmp-search/node';
import * as web from 'kmp-search/stream';

declare const bytes: Uint8Array;
declare const options: RedactOptions;
const compiled = compileKeywords(['a']);

createRedactor('a').end() satisfies string[];
createSplitter<Uint8Array>('\n').push(bytes) satisfies Uint8Array[];
createReplacer('a', (_, matched) => matched.toUpperCase());
createReplacer<Uint8Array>('a', (_, matched) => matched.subarray(1));
node.replaceStream(compiled, (_, matched) => matched.toUpperCase(), { encoding: 'utf8', limit: 1 });
for (const event of createSectionParser({ think: ['<', '>'] }).end()) {
  event.section satisfies 'think' | undefined;
  if (event.type === 'text') event.text satisfies string;
  if ('text' in event) event.text satisfies string;
  else event.section satisfies 'think';
}
({ type: 'open', section: 'think' }) satisfies SectionEvent;
const markers = { think: ['<think>', '</think>'] };
for (const { type, section, text } of createSectionParser(markers, {
  onlyAtStart: ['think'],
}).end()) {
  if (type === 'text') text satisfies string;
  else section satisfies 'think';
}

// A Web stream that is made before it is piped serves either kind of chunk.
declare const strings: ReadableStream<string>;
declare const body: ReadableStream<Uint8Array>;
const shout = web.replaceStream('a', (_, found) => found.toUpperCase());
strings.pipeThrough(shout) satisfies ReadableStream<string>;
const same = web.replaceStream('a', (_, found) =>
  typeof found === 'string' ? found : found.slice(),
);
body.pipeThrough(same);
strings.pipeThrough(web.replaceStream('a', (_, found) => found.toUpperCase()));

// A needle that may or may not be compiled takes any options.
web.redactStream(compiled, options);
web.redactStream(JSON.parse('["a"]'), { ignoreCase: true });
export const wrap = (needle: Needle) => node.redactStream(needle, { ignoreCase: true });
export const generic = <T extends Needle>(needle: T) => web.redactStream(needle, { skip: ' ' });

// @ts-expect-error Strings and bytes do not mix.
createStopper('a').push(bytes);
// @ts-expect-error Bytes are not put into a string.
createReplacer('a', bytes);
// @ts-expect-error Only a stream can wait.
createReplacer('a', async () => 'b');
// @ts-expect-error There is no such section.
createSectionParser({ think: ['<', '>'] }, { startsInside: 'tool' });
// @ts-expect-error Nor here.
createSectionParser(markers, { onlyAtStart: ['tool'] });
// @ts-expect-error Where the chunks are known to be bytes, so is the match.
body.pipeThrough(web.replaceStream('a', (_, found) => found.toUpperCase()));
// @ts-expect-error A compiled needle has its options.
createRedactor(compiled, { encoded: true, ignoreCase: true });
// @ts-expect-error In the Web form too.
web.untilStream(compiled, { wholeWord: true });
// @ts-expect-error And in the Node form.
node.matchStream(compiled, { encoding: 'utf8', overlap: true });
