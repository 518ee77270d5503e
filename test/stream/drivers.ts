// Runs an operation through either form of stream, so that one test serves both.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import * as node from '../../src/stream/node.js';
import * as web from '../../src/stream/web.js';

export const encode = (text) => new TextEncoder().encode(text);

/** Lets everything that is not waiting for something run. */
export async function settle() {
  for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
}

export async function collect(stream, outputs = []) {
  for await (const output of stream) outputs.push(output);
  return outputs;
}

/** Lends each byte chunk in one buffer, which it overwrites for the next. */
export function* reusingBuffer(chunks) {
  const buffer = new Uint8Array(Math.max(0, ...chunks.map(({ length }) => length)));
  for (const chunk of chunks) {
    if (typeof chunk !== 'string') buffer.set(chunk);
    yield typeof chunk === 'string' ? chunk : buffer.subarray(0, chunk.length);
    buffer.fill(0xee);
  }
}

/** All that a form without a stream gives for these chunks. */
export function drive(processor, chunks) {
  const outputs = Array.from(reusingBuffer(chunks), (chunk) => processor.push(chunk));
  return [...outputs, processor.end()].flat();
}

/** An endless source that counts what is taken from it, and notes its release. */
export function endless(first, repeated = 'more ') {
  const source = {
    taken: 0,
    isReleased: false,
    async *[Symbol.asyncIterator]() {
      try {
        for (;;) yield first[source.taken++] ?? repeated;
      } finally {
        source.isReleased = true;
      }
    },
  };
  return source;
}

/** `create` gets the module and the options that make a Node stream work on strings. */
export const FORMS = {
  web: {
    streams: web,
    run: (chunks, create) =>
      collect(ReadableStream.from(reusingBuffer(chunks)).pipeThrough(create(web, {}))),
    connect: (source, stream) => ReadableStream.from(source).pipeThrough(stream),
    forStrings: {},
  },
  node: {
    streams: node,
    run(chunks, create) {
      const options = typeof chunks[0] === 'string' ? { encoding: 'utf8' } : {};
      const outputs = [];
      const stream = create(node, options).on('data', (output) => outputs.push(output));
      const ended = new Promise((resolve) => stream.on('end', resolve));
      return Promise.all([pipeline(reusingBuffer(chunks), stream), ended]).then(() => outputs);
    },
    connect(source, stream) {
      // Its error is the stream's too, and is met there.
      pipeline(Readable.from(source), stream).catch(() => {});
      return stream;
    },
    forStrings: { encoding: 'utf8' },
  },
};
