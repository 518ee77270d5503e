// The work that an operation does, counted in the matches that it makes the search report.
import { text } from 'node:stream/consumers';
import { afterEach, expect, test, vi } from 'vitest';
import { KeywordCursor } from '../../src/keywords/keyword-cursor.js';
import { redactStream, replaceStream, untilStream } from '../../src/stream/node.js';
import { redactStream as webRedactStream } from '../../src/stream/web.js';

const RUN = 'a'.repeat(50_000);
const NESTED = Array.from({ length: 50 }, (_, index) => 'a'.repeat(index + 1));

afterEach(() => vi.restoreAllMocks());

test.each([
  ['redacting nested secrets', () => redactStream(NESTED), '***', RUN.length],
  ['an early stop', () => untilStream(NESTED), '', 5000],
  ['a limit', () => replaceStream(['a', 'b'], 'X', { limit: 1 }), `X${RUN.slice(1)}`, 5000],
])('%s needs few matches', async (_, create, output, most) => {
  const matchAt = vi.spyOn(KeywordCursor.prototype, 'matchAt');
  expect(await text(create().end(RUN))).toBe(output);
  expect(matchAt.mock.calls.length).toBeLessThanOrEqual(most);
});

test('a replacement and a mask do not change with their source', async () => {
  const value = Buffer.from('#');
  const streams = [
    replaceStream('a', value),
    replaceStream(['a'], [value]),
    redactStream('a', { mask: value }),
  ];
  value.fill('?');
  expect(await Promise.all(streams.map((stream) => text(stream.end('cat'))))).toEqual([
    'c#t',
    'c#t',
    'c#t',
  ]);
});

test('a function may give the same long buffer for each match', async () => {
  const buffer = Buffer.alloc(5000);
  const stream = replaceStream(['a', 'b'], (_, matched) => buffer.fill(matched));
  expect(await text(stream.end('ab'))).toBe('a'.repeat(5000) + 'b'.repeat(5000));
});

test('a reused buffer may be resized between chunks', async () => {
  const view = new Uint8Array(new ArrayBuffer(40, { maxByteLength: 100 })).fill(97);
  const { readable, writable } = webRedactStream('zz');
  const output = text(readable);
  const writer = writable.getWriter();
  await writer.write(view);
  view.buffer.resize(100);
  await writer.write(view.fill(98));
  await writer.close();
  expect(await output).toBe('a'.repeat(40) + 'b'.repeat(100));
});
