// The prefilter and the skimmer only save time: following every reading of all the text gives the same.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compileKeywords, redact } from '../../src/index.js';
import { SecretPrefilter } from '../../src/stream/redact/prefilter.js';
import { Readings } from '../../src/stream/redact/readings.js';
import { Skimmer } from '../../src/stream/redact/skimmer.js';

const SECRETS = ['a"b', 'c\\n%41', '"qé密Z"', 'hunter 22\n', '!! a&c', 'A0a"'];
const ENCODED = { encoded: true };

function redactSlowly(text, secrets) {
  const mocks = [
    vi.spyOn(SecretPrefilter.prototype, 'windowsIn').mockImplementation((tile) => [0, tile.length]),
    vi.spyOn(Skimmer.prototype, 'skim').mockImplementation(function (_, from, to) {
      this.stop = to;
      return from;
    }),
  ];
  const output = redact(text, secrets, ENCODED);
  for (const mock of mocks) mock.mockRestore();
  return output;
}

const character = fc.constantFrom(...new Set(SECRETS.join('')));
const encoder = fc.constantFrom(
  String,
  encodeURIComponent,
  (text) => JSON.stringify(text).slice(1, -1),
  (text) => text.replace(/./s, (first) => `&#${first.codePointAt(0)};`),
  (text) => text.replace(/.$/s, (last) => `\x1b[1m${last}`),
);
const piece = fc.oneof(
  fc
    .tuple(fc.oneof(character, fc.constantFrom(...SECRETS)), encoder, encoder)
    .map(([text, inner, outer]) => outer(inner(text))),
  fc.constantFrom('some plain words, and more', '\\', '%', '"'.repeat(130)),
  fc.nat(0xffff).map((code) => `\\u${code.toString(16).padStart(4, '0')}`),
);

test.each([false, true])('they change no result, with ignoreCase %s', (ignoreCase) => {
  const secrets = compileKeywords(SECRETS, { ignoreCase });
  const texts = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  const property = fc.property(texts, (text) => {
    const expected = redactSlowly(text, secrets);
    expect(redact(text, secrets, ENCODED)).toBe(expected);
    expect(String(redact(Buffer.from(text), secrets, ENCODED))).toBe(expected);
  });
  fc.assert(property, { numRuns: 150 });
});

test('escapes that have been seen before are not followed again', () => {
  const secrets = compileKeywords(SECRETS);
  const line = '\x1b[32mGET\x1b[39m /?q=red%20shoes&page=2 {\\"error\\":\\"lost\\nlink\\"}.\n';
  redact(line.repeat(2), secrets, ENCODED);
  const follow = vi.spyOn(Readings.prototype, 'follow');
  expect(redact(line.repeat(100), secrets, ENCODED)).toBe(line.repeat(100));
  expect(follow.mock.calls.length).toBeLessThan(10);
  follow.mockRestore();
});

test('a secret is still found once the skimmer is full', () => {
  const secrets = compileKeywords(SECRETS);
  const escapes = Array.from(
    { length: 4096 },
    (_, index) => `\\u${(0x4000 + 16 * index).toString(16)}.`,
  ).join('');
  const skim = vi.spyOn(Skimmer.prototype, 'skim');
  expect(redact(`${escapes} \\u0061%22b`, secrets, ENCODED)).toBe(`${escapes} ***`);
  expect(skim.mock.contexts[0].states.size).toBe(2048);
  skim.mockRestore();
});
