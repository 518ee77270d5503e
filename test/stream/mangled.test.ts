// Secrets that a careless script has changed on their way to the log.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redact } from '../../src/index.js';

const ENCODED = { encoded: true };

test.skipIf(process.platform === 'win32').each([
  ['Xk29\\vLq7Rm4Tz', 'sh -c "printf %s $P"'],
  ['Xk29\\vLq7Rm4Tz', 'printf %s "$P" | xargs'],
  [`Xk'29"vLq'7Rm4Tz`, 'printf %s "$P" | xargs'],
])('%s is masked after %s', (secret, script) => {
  const env = { ...process.env, P: secret };
  const { stdout } = spawnSync('sh', ['-c', script], { env, encoding: 'utf8' });
  expect(stdout).not.toContain(secret);
  expect(redact(stdout.trim(), secret, ENCODED)).toBe('***');
});

test('a short secret is not masked without its quotes', () => {
  expect(redact('well, its late', ["we'll", "it's"], ENCODED)).toBe('well, its late');
});

test('UTF-8 that was read as Latin-1 is masked', () => {
  const misread = Buffer.from('Grüße-密码').toString('latin1');
  expect(redact(JSON.stringify([misread]), 'Grüße-密码', ENCODED)).toBe('["***"]');
});

test('a secret in Base64 is masked once it is decoded', () => {
  const texts = fc.stringMatching(/^[!-~é密]{8,40}$/);
  const property = fc.property(texts, fc.constantFrom('base64', 'base64url'), (text, alphabet) => {
    const secret = `${Buffer.from(text).toString(alphabet).replace(/.{20}/g, '$&\n')}\n`;
    expect(redact(` ${text} `, secret, { parts: true })).toBe(' *** ');
  });
  fc.assert(property, { numRuns: 60 });
  const account = btoa('{"id": "short", "key": "first-line\\nsecond-line\\n"}');
  expect(redact('short second-line', account, { parts: true })).toBe('short ***');
});

test('a large file in Base64 is masked once it is decoded', () => {
  const line = '100%41 of the café';
  const secret = Buffer.from(`${line}\n`.repeat(5000)).toString('base64');
  expect(redact(`> ${line}`, secret, { parts: true })).toBe('> ***');
});

test('Base64 is decoded up to 256 KiB', () => {
  const secretOf = (length) => btoa('first-line\n'.padEnd((length * 3) / 4));
  expect(redact('first-line', secretOf(2 ** 18), { parts: true })).toBe('***');
  expect(redact('first-line', secretOf(2 ** 18 + 4), { parts: true })).toBe('first-line');
});
