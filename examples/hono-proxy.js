// A proxy in Hono that rewrites text while it passes. Copy it, and serve it like any Hono app:
//
//   const origin = 'http://localhost:8080';
//   export default rewritingProxy(origin, () => replaceStream(origin, 'https://example.com'));
//
// `replaceStream` and `redactStream` come from 'kmp-search/stream'.
import { Hono } from 'hono';
import { proxy } from 'hono/proxy';

const TEXT = /^text\/|[/+](json|x-ndjson|javascript|xml)\b/i;

/** A range would count the bytes of the original, and could cut a match in two. */
function fetchWhole(request) {
  request.headers.delete('range');
  return fetch(request);
}

export function rewritingProxy(origin, createTransform) {
  return new Hono().all('*', async ({ req }) => {
    const { pathname, search } = new URL(req.url);
    // `fetch` unpacks a compressed body but leaves its Content-Encoding, which `proxy` removes.
    const response = await proxy(origin + pathname + search, {
      raw: req.raw,
      redirect: 'manual',
      customFetch: fetchWhole,
    });
    if (!TEXT.test(response.headers.get('content-type') ?? 'text/plain')) return response;

    // These describe the original. With its length, a client cuts a longer body and reports no error.
    for (const name of ['content-length', 'etag', 'accept-ranges']) response.headers.delete(name);
    return new Response(response.body?.pipeThrough(createTransform()), response);
  });
}
