// The built visualiser: one flat folder, which lies beside the built command.

import { readdirSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { extname } from 'node:path';
import type { Language } from '../../learn/walkthrough/languages.js';

/** The text of each file, by its name. */
type Site = Map<string, string>;

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.md': 'text/plain',
};

export function readSite(): Site {
  const folder = new URL('../web/', import.meta.url);
  const names = readdirSync(folder).filter((name) => extname(name) in TYPES);
  return new Map(names.map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]));
}

/** The site is served from memory, so no request ever names a file on disk. */
export function serve(site: Site): RequestListener {
  return ({ method, url = '/' }, response) => {
    const name = url.split('?')[0].slice(1) || 'index.html';
    if (method !== 'GET' && method !== 'HEAD')
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!site.has(name)) response.writeHead(404).end('Not found\n');
    else {
      response.writeHead(200, {
        'content-type': `${TYPES[extname(name)]}; charset=utf-8`,
        'content-security-policy': "default-src 'self'",
        'cache-control': 'no-cache',
      });
      response.end(site.get(name));
    }
  };
}

/** The whole site in one page. With a `language` it opens in that, whatever the browser's is. */
export function asOnePage(site: Site, language: Language | undefined): string {
  const read = (name: string) => site.get(name) as string;
  const icon = `data:image/svg+xml;base64,${Buffer.from(read('icon.svg')).toString('base64')}`;
  // Either of these would change where a browser thinks that the script ends.
  const script = read('app.js').replace(/<(?=\/script|!--)/gi, '\\x3c');
  const page = read('index.html')
    .replace('<html', language ? `<html data-language="${language}"` : '<html')
    .replace(/<link rel="stylesheet".*?>/, () => `<style>${read('style.css')}</style>`)
    .replaceAll('./icon.svg', icon)
    // An inline script cannot be deferred, but a module always is.
    .replace(/<script .*?<\/script>/, () => `<script type="module">${script}</script>`);
  return `${page}<!--\n${read('THIRD-PARTY-NOTICES.md')}-->\n`;
}
