import { describe, expect, test } from 'vitest';
import { redactStream, replaceStream, splitStream, untilStream } from '../../src/stream/web.js';
import { collect, encode, endless, settle } from './drivers.js';

const through = (chunks, stream) => ReadableStream.from(chunks).pipeThrough(stream);

test('is a TransformStream, which cannot be transferred without its work', () => {
  const stream = redactStream('secret');
  expect(stream).toBeInstanceOf(TransformStream);
  expect(() => structuredClone(stream, { transfer: [stream] })).toThrow();
});

test.each([Buffer.from, encode])('gives back the kind of bytes it was given', async (toBytes) => {
  for (const stream of [splitStream('-'), replaceStream('-', '+')]) {
    const outputs = await collect(through([toBytes('a-b'), toBytes('c')], stream));
    expect(outputs.map(({ constructor: type }) => type)).toEqual(
      Array(2).fill(toBytes('').constructor),
    );
  }
});

test('a rewritten chunk owns its memory, which holds no secret', async () => {
  const [output] = await collect(through([encode('pw=hunter2')], redactStream('hunter2')));
  expect(new Uint8Array(output.buffer)).toEqual(encode('pw=***'));
});

test('refuses mixed chunks, also after the limit, and chunks that are no text', async () => {
  for (const stream of [splitStream('a'), replaceStream('a', 'b', { limit: 1 })]) {
    await expect(collect(through(['a', encode('a')], stream))).rejects.toThrow(
      'The stream began with a string and this chunk is a Uint8Array',
    );
  }
  for (const chunk of [undefined, [1], new ArrayBuffer(1)]) {
    await expect(collect(through([chunk], splitStream('a')))).rejects.toThrow(
      /^The chunk is .*; use a string or a Uint8Array$/,
    );
  }
});

test('no string chunk cuts a surrogate pair, and a lone surrogate is kept', async () => {
  const outputs = await collect(through(['a\ud83d', '\ude00b\ud83d'], replaceStream('z', '')));
  expect(outputs).toEqual(['a', '😀b', '\ud83d']);
});

test('the output before an error is read first', async () => {
  const records = [];
  const stream = through(['a\nb\nc\nlong\nd\n'], splitStream('\n', { maxLength: 2 }));
  await expect(collect(stream, records)).rejects.toThrow(RangeError);
  expect(records).toEqual(['a', 'b', 'c']);
});

test('untilStream cancels an endless source through other transforms', async () => {
  const source = endless(['ok E', 'ND']);
  const stream = through(source, new TextEncoderStream()).pipeThrough(untilStream('END'));
  expect(await new Response(stream).text()).toBe('ok ');
  await settle();
  expect(source.isReleased).toBe(true);
});

test('a small chunk is written, and the stream closed, before all its output is read', async () => {
  const { readable, writable } = splitStream(',');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const first = reader.read();
  await writer.write('a,b,c');
  await writer.close();
  expect((await first).value).toBe('a');
  reader.releaseLock();
  expect(await collect(readable)).toEqual(['b', 'c']);
});

test('aborting does not wait for a pending replacement', async () => {
  const { readable, writable } = replaceStream('a', () => new Promise(() => {}));
  const writer = writable.getWriter();
  const results = Promise.allSettled([collect(readable), writer.write('a')]);
  await settle();
  await writer.abort('reason');
  expect(await results).toEqual(Array(2).fill({ status: 'rejected', reason: 'reason' }));
});

describe.each(['', 'held'])('after %j, it ends as a native TransformStream does', (text) => {
  const native = () => {
    let held = '';
    return new TransformStream({
      transform(chunk) {
        held += chunk;
      },
      flush(controller) {
        if (held) controller.enqueue(held);
      },
    });
  };
  const ACTIONS = {
    close: (_, writer) => writer.close(),
    abort: (_, writer) => writer.abort('aborted'),
    cancel: (reader) => reader.cancel('cancelled'),
  };

  async function outcomes({ readable, writable }, first, ticks, second) {
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    const outcome = (promise) =>
      promise.then(
        (value) => ({ value }),
        (reason) => ({ reason: reason?.name ?? reason }),
      );
    const results = [reader.read(), reader.closed, writer.closed].map(outcome);
    await writer.write(text);
    await settle();
    results.push(outcome(ACTIONS[first](reader, writer)));
    for (let tick = 0; tick < ticks; tick++) await undefined;
    results.push(outcome(ACTIONS[second](reader, writer)));
    return Promise.all(results);
  }

  test.each([
    ['close', 'cancel'],
    ['close', 'abort'],
    ['cancel', 'close'],
  ])('%s, then %s', async (first, second) => {
    for (const ticks of first === 'close' ? [0, 1, 2, 3, 20] : [0, 20]) {
      expect(await outcomes(replaceStream('held!', ''), first, ticks, second)).toEqual(
        await outcomes(native(), first, ticks, second),
      );
    }
  });
});

test('cancelling while it closes does not wait for a pending replacement', async () => {
  const { readable, writable } = replaceStream(['a', 'ab'], () => new Promise(() => {}));
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const read = reader.read();
  await writer.write('a');
  await Promise.all([writer.close(), reader.cancel('reason')]);
  expect(await read).toEqual({ done: true, value: undefined });
});
