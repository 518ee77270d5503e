// Hooks for Fastify that rewrite every response of text while it is sent. Copy them, and call this
// before you add routes or a plugin that compresses:
//
//   rewriteResponses(app, () => redactStream([process.env.API_KEY]));
//
// `redactStream` and `replaceStream` come from 'kmp-search/node'. A route may return the result of
// `fetch`, but must not pass on the client's Accept-Encoding: `fetch` may be unable to unpack zstd.
import { PassThrough, pipeline, Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';

const TEXT = /^text\/|[/+](json|x-ndjson|javascript|xml)\b/i;
const DECODERS = {
  identity: () => new PassThrough(),
  gzip: createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

export function rewriteResponses(app, createTransform) {
  // A range would count the bytes of the original, and could cut a match in two.
  app.addHook('onRequest', async (request) => void delete request.headers.range);

  app.addHook('onSend', async (_request, reply, payload) => {
    if (payload instanceof Response) payload = unwrap(payload, reply);
    // A stream that is sent without a type may be text too.
    if (!payload || !TEXT.test(reply.getHeader('content-type') ?? 'text/plain')) return payload;

    const encoding = reply.getHeader('content-encoding')?.toLowerCase() ?? 'identity';
    // These describe the original. With its length, a client cuts a longer body and reports no error.
    for (const name of ['content-length', 'content-encoding', 'etag', 'accept-ranges']) {
      reply.removeHeader(name);
    }
    if (!DECODERS[encoding]) throw new Error(`Cannot rewrite a body in ${encoding}`);
    const source = typeof payload === 'string' || Buffer.isBuffer(payload) ? [payload] : payload;
    // An error destroys the last stream too, and Fastify handles it there.
    return pipeline(source, DECODERS[encoding](), createTransform(), () => {});
  });
}

/** Moves the status and headers of a Response to the reply, and gives its body. */
function unwrap(response, reply) {
  reply.code(response.status).removeHeader('content-type');
  for (const [name, value] of response.headers) {
    if (name !== 'transfer-encoding') reply.header(name, value);
  }
  // One with a URL is from `fetch`, which has unpacked the body but left these headers.
  if (response.url) reply.removeHeader('content-encoding').removeHeader('content-length');
  // Fastify fails a HEAD request if a hook gives null.
  return response.body ?? Readable.from([]);
}
