import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { kmp } from '../cli/kmp.js';
import { type Server, startServer } from './serve.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

test('serves the page and its licence notice on loopback', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(`${server.url}?from=somewhere`);
  expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await page.text()).toContain('<div id="app">');
  const notices = await fetch(`${server.url}THIRD-PARTY-NOTICES.md`);
  expect(await notices.text()).toMatch(/preact.*Permission is hereby granted/s);
});

test('serves nothing else', async () => {
  for (const path of ['missing.js', 'assets', '..%2fcli/main.js', '%']) {
    expect((await fetch(server.url + path)).status).toBe(404);
  }
  expect((await fetch(server.url, { method: 'POST' })).status).toBe(405);
});

test('finds another port when the usual one is taken', async () => {
  const second = await startServer('--lang', 'zh');
  onTestFinished(second.stop);
  expect(new URL(second.url).port).not.toBe(new URL(server.url).port);
  expect(new URL(second.url).hash).toBe('#lang=zh');
});

test('says so when the chosen port is taken', () => {
  const { port } = new URL(server.url);
  expect(kmp(['web', '--port', port])).toMatchObject({
    status: 2,
    stderr: `kmp: cannot listen on port ${port}: address already in use\n`,
  });
});
