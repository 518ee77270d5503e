import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

function run(name, parameters = [], env = {}) {
  const path = fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url));
  const options = { encoding: 'utf8', env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [path, ...parameters], options);
  return { status, stdout, stderr };
}

test('stop-tokens', () => {
  expect(run('stop-tokens')).toEqual({
    status: 0,
    stdout: 'Since 2 < 3, yes.\n(stopped by </answer>)\n',
    stderr: '',
  });
});

test('mask-secrets', () => {
  const leak = `
    process.stdout.write('token=hun');
    setTimeout(() => console.log('ter2 for', process.env.ACCOUNT), 50);
    console.error('Refused:', process.env.DB_PASSWORD);
    process.exitCode = 3;`;
  const env = { API_TOKEN: 'hunter2', DB_PASSWORD: 'a\nb', EMPTY_SECRET: '', ACCOUNT: 'ada' };
  expect(run('mask-secrets', [process.execPath, '-e', leak], env)).toEqual({
    status: 3,
    stdout: 'token=*** for ada\n',
    stderr: 'Refused: ***\n',
  });
});

test('rewrite-fetch', () => {
  expect(run('rewrite-fetch')).toEqual({
    status: 0,
    stdout: '<h1>Hello, 世界</h1>\n<a href="https://example.com/inbox">Inbox</a>\n',
    stderr: '',
  });
});
