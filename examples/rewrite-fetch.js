// Fills in the placeholders of a page while it is still being downloaded.
//   node examples/rewrite-fetch.js
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { replaceStream } from 'kmp-search/stream';

// A slow server, whose packets cut through both placeholders.
const server = createServer(async (_request, response) => {
  for (const part of ['<h1>Hello, {{na', 'me}}</h1>\n<a href="{', '{home}}/inbox">Inbox</a>']) {
    response.write(part);
    await delay(20);
  }
  response.end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const original = await fetch(`http://127.0.0.1:${server.address().port}`);
const filler = replaceStream(['{{name}}', '{{home}}'], ['世界', 'https://example.com']);
const rewritten = new Response(original.body.pipeThrough(filler));

console.log(await rewritten.text());
server.close();
