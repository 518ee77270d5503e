// The recipes for Hono and Fastify, on real servers on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { createAdaptorServer } from '@hono/node-server';
import Fastify from 'fastify';
import * as node from 'kmp-search/node';
import * as web from 'kmp-search/stream';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rewriteResponses } from '../../examples/fastify-hook.js';
import { rewritingProxy } from '../../examples/hono-proxy.js';

const PAGE = '<p>世界 cat</p>'.repeat(5000);
const REWRITTEN = PAGE.replaceAll('cat', 'caterpillar');
const BODIES = {
  identity: Buffer.from(PAGE),
  gzip: gzipSync(PAGE),
  deflate: deflateSync(PAGE),
  br: brotliCompressSync(PAGE),
};
const ENCODINGS = Object.keys(BODIES);

function headersFor(encoding, type = 'text/html') {
  return {
    'content-type': type,
    'content-length': BODIES[encoding].length,
    etag: '"original"',
    ...(encoding !== 'identity' && { 'content-encoding': encoding }),
  };
}

const servers = [];

async function listen(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

async function expectRewritten(url, init) {
  const response = await fetch(url, init);
  expect([response.status, response.headers.get('etag')]).toEqual([200, null]);
  expect(await response.text()).toBe(REWRITTEN);
}

let origin: string;
/** Ends the response to /slow or /broken. */
let finish: () => void;

beforeAll(async () => {
  const server = createServer(async (request, response) => {
    const name = request.url.slice(1);
    if (request.headers.range) response.writeHead(206).end();
    else if (name in BODIES) response.writeHead(200, headersFor(name)).end(BODIES[name]);
    else if (name === 'image')
      response.writeHead(200, headersFor('gzip', 'image/png')).end(BODIES.gzip);
    else if (name === 'moved') response.writeHead(302, { location: '/gzip' }).end();
    else if (name === 'same') response.writeHead(304, { 'content-type': 'text/html' }).end();
    else if (name === 'reset') response.writeHead(205).end();
    else if (name === 'untyped') response.end(PAGE);
    else if (name === 'broken') {
      response.writeHead(200, { 'content-type': 'text/plain' }).write('one c');
      finish = () => response.destroy();
    } else if (name === 'slow') {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('one c');
      finish = () => response.end('at');
    } else {
      response.writeHead(404, { 'content-type': 'text/plain', 'set-cookie': ['a=1', 'b=2'] });
      response.end(`${request.method} ${request.url} ${await text(request)}`);
    }
  });
  origin = await listen(server);
});

afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

const HOSTS = {
  Hono() {
    const { fetch } = rewritingProxy(origin, () => web.replaceStream('cat', 'caterpillar'));
    return createAdaptorServer({ fetch });
  },
  async Fastify() {
    const app = Fastify();
    rewriteResponses(app, () => node.replaceStream('cat', 'caterpillar'));
    const sources = {
      buffer: (body) => body,
      stream: (body) => Readable.from([body.subarray(0, 12), body.subarray(12)]),
      web: (body) => new Blob([body]).stream(),
      response: (body, headers) => new Response(body, { headers }),
    };
    app.get('/own/:source/:encoding', ({ params: { source, encoding } }, reply) => {
      const headers = headersFor(encoding);
      if (source !== 'response') reply.headers(headers);
      return reply.send(sources[source](BODIES[encoding], headers));
    });
    app.get('/own/json', async () => ({ pet: 'cat' }));
    app.get('/own/throws', () => Promise.reject(new Error('no cat')));
    app.get('/own/packed/:encoding', ({ params }, reply) =>
      reply.type('text/plain').header('content-encoding', params.encoding).send(Buffer.from('cat')),
    );
    app.get('/own/capitals', (_, reply) =>
      reply.type('text/html').header('content-encoding', 'GZIP').send(BODIES.gzip),
    );
    const forward = ({ url, method, body, headers: { range } }) =>
      fetch(origin + url, { method, body, headers: range && { range }, redirect: 'manual' });
    // Unlike `all`, this leaves HEAD to the route that Fastify derives from GET.
    app.route({ method: ['GET', 'POST'], url: '/*', handler: forward });
    await app.ready();
    return app.server;
  },
};

// Hono comes last, because its server for Node replaces the global Response.
describe.each(['Fastify', 'Hono'])('%s', (host) => {
  let url: string;
  beforeAll(async () => {
    url = await listen(await HOSTS[host]());
  });

  test.each(ENCODINGS)('a longer body arrives whole from an origin that sends %s', (encoding) =>
    expectRewritten(`${url}/${encoding}`),
  );

  test('a request for a range gets the whole', () =>
    expectRewritten(`${url}/identity`, { headers: { range: 'bytes=0-11' } }));

  test('a body without a type is taken for text', () => expectRewritten(`${url}/untyped`));

  test('what is not text is left alone', async () => {
    expect(await (await fetch(`${url}/image`)).text()).toBe(PAGE);
  });

  test('the method, query, body, status and cookies pass', async () => {
    const response = await fetch(`${url}/echo?q=1`, { method: 'POST', body: 'cat' });
    expect([response.status, response.headers.getSetCookie()]).toEqual([404, ['a=1', 'b=2']]);
    expect(await response.text()).toBe('POST /echo?q=1 caterpillar');
  });

  test.each([
    ['HEAD', 'gzip', 200],
    ['HEAD', 'image', 200],
    ['GET', 'reset', 205],
    ['GET', 'same', 304],
    ['GET', 'moved', 302],
  ])('%s /%s has no body, and status %i', async (method, path, status) => {
    const response = await fetch(`${url}/${path}`, { method, redirect: 'manual' });
    expect([response.status, await response.text()]).toEqual([status, '']);
  });

  test('text leaves before the origin has finished', async () => {
    const { body } = await fetch(`${url}/slow`);
    const decoded = body.pipeThrough(new TextDecoderStream());
    const reader = decoded.getReader();
    expect((await reader.read()).value).toBe('one ');
    reader.releaseLock();
    finish();
    expect(await text(decoded)).toBe('caterpillar');
  });

  if (host !== 'Fastify') return;

  test('a body that the origin cuts short does not look complete', async () => {
    const response = await fetch(`${url}/broken`);
    finish();
    await expect(response.text()).rejects.toThrow('terminated');
  });

  test.each(['buffer', 'stream', 'web', 'response'])("a route's own %s", async (source) => {
    for (const encoding of ENCODINGS) await expectRewritten(`${url}/own/${source}/${encoding}`);
  });

  test('an encoding may be named in capitals', () => expectRewritten(`${url}/own/capitals`));

  test('JSON and errors are rewritten too', async () => {
    expect(await (await fetch(`${url}/own/json`)).json()).toEqual({ pet: 'caterpillar' });
    expect((await (await fetch(`${url}/own/throws`)).json()).message).toBe('no caterpillar');
  });

  test.each(['zstd', 'gzip'])('a body that cannot be unpacked as %s is an error', async (name) => {
    expect((await fetch(`${url}/own/packed/${name}`)).status).toBe(500);
  });
});
