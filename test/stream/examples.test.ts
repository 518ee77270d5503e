import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

async function run(name, parameters = [], env = {}) {
  const path = fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url));
  const child = spawn(process.execPath, [path, ...parameters], { env });
  const [[status], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { status, stdout, stderr };
}

test('stop-tokens', async () => {
  expect(await run('stop-tokens')).toEqual({
    status: 0,
    stdout: 'Since 2 < 3, yes.\n(stopped by </answer>)\n',
    stderr: '',
  });
});

test('mask-secrets', async () => {
  const leak = `
    process.stdout.write('token=hun');
    setTimeout(() => console.log('ter2 for', process.env.ACCOUNT), 50);
    console.error('Refused:', process.env.DB_PASSWORD);
    process.exitCode = 3;`;
  const env = { API_TOKEN: 'hunter2', DB_PASSWORD: 'a\nb', EMPTY_SECRET: '', ACCOUNT: 'ada' };
  expect(await run('mask-secrets', [process.execPath, '-e', leak], env)).toEqual({
    status: 3,
    stdout: 'token=*** for ada\n',
    stderr: 'Refused: ***\n',
  });
});

test('rewrite-fetch', async () => {
  expect(await run('rewrite-fetch')).toEqual({
    status: 0,
    stdout: '<h1>Hello, 世界</h1>\n<a href="https://example.com/inbox">Inbox</a>\n',
    stderr: '',
  });
});

const contents = (...tokens) => tokens.map((content) => ({ content }));
const ANSWER = contents(', 91 is', ' 7 × 13. <think> <');

test.each([
  ['in tags', contents('<', 'think', '>7 ×', ' 13 <', ' 100</', 'thi', 'nk>No')],
  ['apart', [{ reasoning_content: '7 × 13' }, { reasoning: ' < 100' }, { content: 'No' }]],
])('openai-reasoning, with the reasoning %s', async (_, first) => {
  const deltas = [{ role: 'assistant', content: null }, undefined, ...first, ...ANSWER];
  const events = [...deltas.map((delta) => ({ choices: [{ index: 0, delta }] })), { choices: [] }];
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, ...(await json(request)) });
    response.setHeader('content-type', 'text/event-stream');
    for (const event of events) response.write(`data: ${JSON.stringify(event)}\n\n`);
    response.end('data: [DONE]\n\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());

  const baseUrl = `http://127.0.0.1:${server.address().port}/v1`;
  expect(await run('openai-reasoning', [baseUrl, 'tiny', 'Is 91 a prime?'])).toEqual({
    status: 0,
    stdout: 'No, 91 is 7 × 13. <think> <\n',
    stderr: '7 × 13 < 100\n',
  });
  expect(requests).toMatchObject([{ url: '/v1/chat/completions', model: 'tiny', stream: true }]);
});
