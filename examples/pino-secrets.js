// Masks a password in pino's output, in whichever field it turns up and however it was encoded.
//   DB_PASSWORD='p@ss/w0rd "x"' node examples/pino-secrets.js
import { once } from 'node:events';
import { createServer } from 'node:http';
import { redactStream } from 'kmp-search/node';
import pino from 'pino';

const password = process.env.DB_PASSWORD;
if (!password) {
  console.error('Usage: DB_PASSWORD=SECRET node pino-secrets.js');
  process.exit(2);
}

// Even a plain message needs `encoded`, because pino writes it as JSON.
const redactor = redactStream(password, { encoded: true });
redactor.pipe(process.stdout);
const logger = pino({ base: undefined, timestamp: false }, redactor);

// A server that logs too much, and a client that tells it too much.
const server = createServer(({ url, headers }, response) => {
  logger.info({ url, authorization: headers.authorization }, 'request');
  logger.error(`cannot connect with ${password}`);
  response.end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const query = new URLSearchParams({ password });
const authorization = `Basic ${Buffer.from(`admin:${password}`).toString('base64')}`;
await fetch(`http://127.0.0.1:${server.address().port}/login?${query}`, {
  headers: { authorization },
});
server.close();
redactor.end();
