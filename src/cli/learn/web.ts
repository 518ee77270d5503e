import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineCommand } from '../command.js';
import { describeError, errorCode, UsageError } from '../errors.js';
import { print } from '../output.js';
import { chooseLanguage, expectOperands, OUTPUT_OPTIONS } from './options.js';
import { TERMINAL_WORDS } from './words.js';

const HOST = '127.0.0.1';
/** The year of the paper. A fixed port keeps bookmarks working from one run to the next. */
const USUAL_PORT = 1977;
const HIGHEST_PORT = 65535;

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.md': 'text/plain',
};

export default defineCommand({
  usage: ['kmp web [OPTION...]'],
  description: 'Serves the visualiser to this computer alone. It needs no network.',
  options: {
    port: {
      value: 'NUM',
      minimum: 0,
      help: `listen here, or anywhere for 0 (by default ${USUAL_PORT}, if it is free)`,
    },
    lang: OUTPUT_OPTIONS.lang,
  },
  examples: [
    ['kmp web', 'then open the address that it prints'],
    ['kmp web --port 8080 --lang zh', 'on port 8080, in Chinese'],
  ],
  async run({ values: { port, lang }, operands }) {
    expectOperands(operands);
    if (port !== undefined && port > HIGHEST_PORT) {
      throw new UsageError(`--port is '${port}'; use ${HIGHEST_PORT} or less`);
    }
    // The built command lies in dist/cli, beside dist/web.
    const server = createServer(serve(fileURLToPath(new URL('../web', import.meta.url))));
    const url = `http://${HOST}:${await listen(server, port)}/${lang ? `#lang=${lang}` : ''}`;
    print(`${TERMINAL_WORDS[chooseLanguage(lang)].serving(url)}\n`);
    await once(server, 'close');
    return 0;
  },
});

/** The site is read once and served from memory, so no request ever names a file on disk. */
function serve(folder: string): RequestListener {
  const files = new Map<string, { type: string; body: Buffer }>();
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const type = TYPES[extname(path)];
    if (type)
      files.set(`/${path.replaceAll(sep, '/')}`, { type, body: readFileSync(join(folder, path)) });
  }
  return ({ method, url = '/' }, response) => {
    const [path] = url.split('?');
    const file = files.get(path === '/' ? '/index.html' : path);
    if (method !== 'GET' && method !== 'HEAD')
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!file) response.writeHead(404).end('Not found\n');
    else {
      response.writeHead(200, {
        'content-type': `${file.type}; charset=utf-8`,
        'content-security-policy': "default-src 'self'",
        'cache-control': 'no-cache',
      });
      response.end(file.body);
    }
  };
}

/** Gives the port that was taken. */
async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (port === undefined && errorCode(error) === 'EADDRINUSE') return listen(server, 0);
    throw new Error(`cannot listen on port ${port ?? USUAL_PORT}: ${describeError(error)}`);
  }
}
