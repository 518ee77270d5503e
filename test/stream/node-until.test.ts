// untilStream ends before its source does, which Node's streams have no convention for.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, get } from 'node:http';
import http2 from 'node:http2';
import { connect, createServer as createSocketServer } from 'node:net';
import {
  compose,
  Duplex,
  PassThrough,
  pipeline as pipelineWithCallback,
  Readable,
  Writable,
} from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { redactStream, untilStream } from '../../src/stream/node.js';
import { endless, settle } from './drivers.js';

function slowSink() {
  const sink = new Writable({
    highWaterMark: 1,
    write(chunk, _, done) {
      sink.text += chunk;
      setImmediate(done);
    },
  });
  return Object.assign(sink, { text: '' });
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return server.address().port;
}

async function* passOn(source) {
  yield* source;
}

// The long one fills every buffer on the way, so the stop is found while the reader is behind.
describe.each([
  ['short', 'ok '],
  ['long', 'ok '.repeat(100_000)],
])('an endless source is released after a %s text', (_, before) => {
  const create = () => endless([`${before}E`, 'ND'], 'more '.repeat(1000));
  const released = (source) => vi.waitFor(() => expect(source.isReleased).toBe(true));

  test.each([
    ['a Readable', (source) => [Readable.from(source)]],
    ['an iterable', (source) => [source]],
    ['a Web stream', (source) => [ReadableStream.from(source)]],
    ['transforms', (source) => [Readable.from(source), new PassThrough(), redactStream('x')]],
    ['an iterable and zlib', (source) => [source, createGzip({ flush: 2 }), createGunzip()]],
    ['a generator', (source) => [Readable.from(source), passOn]],
    ['a Duplex', (source) => [Readable.from(source), Duplex.from(passOn)]],
    ['a Duplex and a transform', (source) => [source, Duplex.from(passOn), new PassThrough()]],
    ['composed transforms', (source) => [source, compose(passOn, passOn), new PassThrough()]],
    ['another untilStream', (source) => [Readable.from(source), untilStream('never')]],
  ])('in a pipeline from %s', async (_, upstream) => {
    const source = create();
    const sink = slowSink();
    await pipeline(...upstream(source), untilStream('END'), sink);
    expect(sink.text).toBe(before);
    expect(sink.writableFinished).toBe(true);
    await released(source);
  });

  test.each([Readable.from, passOn])('in a pipeline that ends in a function', async (wrap) => {
    const source = create();
    expect(await pipeline(wrap(source), untilStream('END'), text)).toBe(before);
    await released(source);
  });

  test.each([Readable.from, passOn])('at the end of a pipeline', async (wrap) => {
    const source = create();
    const callback = vi.fn();
    const stream = pipelineWithCallback(wrap(source), untilStream('END'), callback);
    await settle();
    expect(await text(stream)).toBe(before);
    await released(source);
    await vi.waitFor(() => expect(callback).toHaveBeenCalledWith(undefined, undefined));
  });

  test('under pipe and async iteration', async () => {
    const source = create();
    const stream = Readable.from(source).pipe(untilStream('END'));
    const closed = once(stream, 'close');
    expect(await text(stream)).toBe(before);
    await closed;
    await released(source);
  });

  test('under pipe, through a Duplex', async () => {
    const source = create();
    const stream = Readable.from(source).pipe(Duplex.from(passOn)).pipe(untilStream('END'));
    expect(await text(stream)).toBe(before);
    await released(source);
  });

  test('under compose', async () => {
    const source = create();
    expect(await text(Readable.from(source).compose(untilStream('END')))).toBe(before);
    await released(source);
  });
});

test('a source that never lets the event loop turn is released', async () => {
  const source = new Readable({ read: () => source.push('ok END') });
  expect(await pipeline(source, untilStream('END'), text)).toBe('ok ');
  expect(source.destroyed).toBe(true);
});

test('a source that falls silent after the stop is released', async () => {
  const cancel = vi.fn();
  const web = new ReadableStream({ start: (controller) => controller.enqueue('ok END'), cancel });
  expect(await pipeline(web, untilStream('END'), text)).toBe('ok ');
  expect(cancel).toHaveBeenCalledOnce();
});

test('a file is closed, and emits end once', async () => {
  for (const highWaterMark of [16, 2 ** 20]) {
    const onEnd = vi.fn();
    const file = createReadStream(new URL(import.meta.url), { highWaterMark }).on('end', onEnd);
    expect(await pipeline(file, untilStream(' ends'), text)).toBe('// untilStream');
    await vi.waitFor(() => expect(file.closed).toBe(true));
    expect(onEnd).toHaveBeenCalledOnce();
  }
});

test('a source with another reader is left to it', async () => {
  const source = Readable.from(['ok END', ...Array(100).fill('.')]);
  const copy = source.pipe(slowSink());
  const copied = once(copy, 'finish');
  expect(await pipeline(source, untilStream('END'), text)).toBe('ok ');
  await copied;
  expect(copy.text).toHaveLength(106);
});

test('writes after the stop are discarded without an error', async () => {
  const stream = untilStream('END').on('drain', function resume() {});
  stream.write('ok END');
  expect(stream.writable).toBe(false);
  if (!stream.write('more')) await once(stream, 'drain');
  await new Promise((resolve) => stream.end('last', resolve));
  expect(await text(stream)).toBe('ok ');
});

test('it closes when the source ends first, and when it fails', async () => {
  await once(untilStream('END').end('ok').resume(), 'close');
  const failing = untilStream('END', { onStop: () => JSON.parse('') });
  await expect(text(failing.end('END'))).rejects.toThrow(SyntaxError);
  expect(failing.destroyed).toBe(true);
});

test('an endless HTTP response is hung up on', async () => {
  const server = createServer((_, response) => response.write('ok END'));
  const hungUp = once(server, 'request').then(([, response]) => once(response, 'close'));
  const [response] = await once(get(`http://127.0.0.1:${await listen(server)}`), 'response');
  expect(await pipeline(response, untilStream('END'), text)).toBe('ok ');
  await hungUp;
});

test('a server can still answer the request that it stopped reading', async () => {
  const server = createServer();
  const served = once(server, 'request').then(([request, response]) =>
    pipeline(request, new PassThrough(), untilStream('END'), response),
  );
  const body = `ok END${'.'.repeat(2 ** 20)}`;
  const response = await fetch(`http://127.0.0.1:${await listen(server)}`, {
    method: 'POST',
    body,
  });
  expect(await response.text()).toBe('ok ');
  await served;
});

test('a socket still carries the output back', async () => {
  const server = createSocketServer();
  const served = once(server, 'connection').then(([socket]) =>
    pipeline(socket, untilStream('END'), socket),
  );
  const client = connect(await listen(server), '127.0.0.1');
  const before = 'ok '.repeat(1_000_000);
  client.write(`${before}END more`);
  expect(await text(client)).toBe(before);
  await served;
});

describe('nothing is thrown at a program that also writes to a stream in a pipeline', () => {
  test.each(['the stop', 'a stream before it'])('to %s', async (target) => {
    const stages = [new PassThrough(), untilStream('END')].slice(target === 'the stop' ? 1 : 0);
    const source = endless([], '.');
    const output = pipeline(source, ...stages, text);
    for (let turn = 0; turn < 5; turn++) {
      stages[0].write('END');
      await new Promise(setImmediate);
    }
    stages[0].end('more');
    expect(await output).toMatch(/^\.*$/);
    expect(source.isReleased).toBe(true);
  });

  test('from its source, or from a listener', async () => {
    const stream = untilStream('END');
    const thrown = [];
    const write = () => {
      try {
        stream.write('END');
      } catch (error) {
        thrown.push(error);
      }
    };
    function* source() {
      for (yield 'ok END'; ; yield 'more') write();
    }
    await pipeline(source, stream.on('data', write).on('finish', write));
    expect(thrown).toEqual([]);
  });
});

test('an endless source is released when stack traces are off', async () => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  onTestFinished(() => Object.assign(Error, { stackTraceLimit }));
  expect(await pipeline(endless(['ok END']), untilStream('END'), text)).toBe('ok ');
  expect(Error.stackTraceLimit).toBe(0);
});

test('no stream upstream claims to have finished, and the stop finishes once', async () => {
  const [upstream, stream] = [new PassThrough(), untilStream('END')];
  const [onUpstream, onStream] = [vi.fn(), vi.fn()];
  await pipeline(endless(['END']), upstream.on('finish', onUpstream), untilStream('END'), text);
  await pipeline(endless(['END']), stream.on('finish', onStream), text);
  await settle();
  expect(upstream.destroyed).toBe(true);
  expect(onUpstream).not.toHaveBeenCalled();
  expect(onStream).toHaveBeenCalledOnce();
});

test("a child process's endless output is closed", async () => {
  const program = "setInterval(() => process.stdout.write('ok END'), 5)";
  const child = spawn(process.execPath, ['-e', program], { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => child.kill());
  const exited = once(child, 'exit');
  expect(await pipeline(child.stdout, untilStream('END'), text)).toBe('ok ');
  await exited;
});

describe.each([
  ['directly', () => []],
  ['through a transform', () => [new PassThrough()]],
])('a duplex that is read %s can still be written to', (_, between) => {
  /** Each gives the server's end, and a client that has not stopped sending. */
  const channels = {
    async 'an HTTP/2 stream'() {
      const server = http2.createServer();
      const session = http2.connect(`http://127.0.0.1:${await listen(server)}`);
      onTestFinished(() => session.destroy());
      const client = session.request({ ':method': 'POST' });
      const [stream] = await once(server, 'stream');
      return [stream, client];
    },
    async 'a socket'() {
      const server = createSocketServer();
      const client = connect(await listen(server), '127.0.0.1');
      const [socket] = await once(server, 'connection');
      return [socket, client];
    },
    'a pair of streams'() {
      const [there, back] = [new PassThrough(), new PassThrough()];
      return [
        Duplex.from({ readable: there, writable: back }),
        Object.assign(back, { send: (request) => there.on('error', () => {}).write(request) }),
      ];
    },
  };

  describe.each(Object.keys(channels))('%s', (name) => {
    async function open() {
      const [duplex, client] = await channels[name]();
      (client.send ?? client.write).call(client, 'head\n\nbody');
      return [duplex, text(client)];
    }

    test('after the pipeline', async () => {
      const [duplex, answer] = await open();
      const onEnd = vi.fn();
      duplex.on('end', onEnd);
      expect(await pipeline(duplex, ...between(), untilStream('\n\n'), text)).toBe('head');
      await settle();
      expect(onEnd).not.toHaveBeenCalled();
      duplex.respond?.();
      duplex.end('answer');
      expect(await answer).toBe('answer');
    });

    test('by the pipeline', async () => {
      const [duplex, answer] = await open();
      async function* late(source) {
        const head = await text(source);
        await settle();
        yield head;
      }
      // A connection's pipeline lasts until the client hangs up.
      pipeline(duplex, ...between(), untilStream('\n\n'), late, duplex).catch(() => {});
      expect(await answer).toBe('head');
    });
  });

  test('a transform that the program writes to', async () => {
    const source = new PassThrough();
    source.write('ok END');
    expect(await pipeline(source, ...between(), untilStream('END'), text)).toBe('ok ');
    for (let count = 0; count < 5; count++) {
      if (!source.write(Buffer.alloc(2 ** 17))) await once(source, 'drain');
    }
    await once(source.end(), 'finish');
  });

  test('one that never stops giving, until its owner ends it', async () => {
    const write = vi.fn((_chunk, _encoding, done) => done());
    const source = new Duplex({ read: () => source.push('ok END'), write });
    expect(await pipeline(source, ...between(), untilStream('END'), text)).toBe('ok ');
    await settle();
    await once(source.end('answer'), 'close');
    expect(write).toHaveBeenCalledOnce();
  });
});
