import { Readable, Transform } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import {
  matchStream,
  redactStream,
  replaceStream,
  sectionStream,
  splitStream,
  untilStream,
} from '../../src/stream/node.js';
import { settle } from './drivers.js';

const through = (chunks, stream) => Readable.from(chunks).pipe(stream).toArray();

test('strings and bytes go in, Buffers come out, and offsets count bytes', async () => {
  const stream = matchStream('b');
  expect(stream).toBeInstanceOf(Transform);
  stream.write('é');
  stream.write(Uint8Array.of(0));
  stream.write('6262', 'hex');
  expect((await stream.end().toArray()).map(({ start }) => start)).toEqual([3, 4]);
  expect(await through(['a-b'], replaceStream('-', '+'))).toEqual([Buffer.from('a+b')]);
});

test('a surrogate pair survives being cut between two strings', async () => {
  const joined = async (chunks) => (await through(chunks, redactStream('😀'))).join('');
  expect(await joined(['a\ud83d', '', '\ude00\ud83d', '\ude01'])).toBe('a***😁');
  expect(await joined(['\ud83d', Buffer.from('a'), '\ud83d'])).toBe('\ufffda\ufffd');
});

test('with an encoding, strings are searched and come out', async () => {
  const bytes = [...Buffer.from('É;é', 'utf16le')].map((byte) => Uint8Array.of(byte));
  const options = { encoding: 'utf16le', ignoreCase: true };
  expect((await through(bytes, matchStream('é', options))).map(({ end }) => end)).toEqual([1, 3]);
  expect((await through(bytes, replaceStream('é', '中', options))).join('')).toBe('中;中');
  const cutShort = [Buffer.from('61c3', 'hex')];
  expect(await through(cutShort, splitStream(';', { encoding: 'utf8' }))).toEqual(['a\ufffd']);
  expect(() => splitStream(';', { encoding: 'hex' })).toThrow('Unknown encoding "hex"');
});

test('empty records come out, however the stream is read', async () => {
  const records = ['', 'a', '', ''];
  expect(await through([';a;;;'], splitStream(';', { encoding: 'utf8' }))).toEqual(records);
  const heard = [];
  splitStream(';')
    .on('data', (record) => heard.push(record))
    .end(';a;;;');
  await settle();
  expect(heard).toEqual(records.map((record) => Buffer.from(record)));
});

test('a buffer may be refilled as soon as write returns', async () => {
  const stream = replaceStream('b', async (_, matched) => Buffer.concat([matched, matched]));
  const buffer = Buffer.alloc(3);
  for (const piece of ['abc', 'bde', 'fgh']) stream.write(buffer.fill(piece));
  stream.end(buffer.fill('ibj'));
  buffer.fill(0);
  expect(await text(stream)).toBe('abbcbbdefghibbj');
});

test.each([0, 1, 99])('so may one that is split, corked or not (%i)', async (highWaterMark) => {
  for (const encoding of [undefined, 'utf8']) {
    const stream = splitStream(',', { highWaterMark, encoding });
    const buffer = Buffer.alloc(3);
    stream.cork();
    stream.write(buffer.fill('a,b'));
    buffer.fill(0);
    stream.uncork();
    for (const piece of [',c,', 'd,e']) stream.write(buffer.fill(piece));
    buffer.fill(0);
    expect((await stream.end().toArray()).join('')).toBe('abcde');
  }
});

test.each([0, 1, 1000])('works with a highWaterMark of %i', async (highWaterMark) => {
  const chunks = Array(50).fill('a,b,');
  expect(await through(chunks, splitStream(',', { highWaterMark }))).toHaveLength(100);
  const replaced = await through(chunks, replaceStream(',', '', { highWaterMark }));
  expect(replaced.join('')).toBe('ab'.repeat(50));
});

test('a signal destroys the stream', async () => {
  const controller = new AbortController();
  const output = text(redactStream('a', { signal: controller.signal }));
  controller.abort();
  await expect(output).rejects.toMatchObject({ name: 'AbortError' });
});

test('a rejection without a reason is still an error', async () => {
  const stream = replaceStream('a', () => Promise.reject());
  await expect(text(stream.end('bab'))).rejects.toThrow('A callback failed with undefined');
});

test('setEncoding makes each record a string, those that are waiting too', async () => {
  const input = Buffer.from('é;;\0;b').fill(0xc3, 4, 5);
  const records = ['é', '', '\ufffd', 'b'];
  expect(await splitStream(';').setEncoding('utf8').end(input).toArray()).toEqual(records);
  const heard = [];
  const late = splitStream(';').end(input);
  late.on('data', (record) => heard.push(record)).setEncoding('utf8');
  await settle();
  expect([heard, late.readableEncoding]).toEqual([records, 'utf8']);
  expect(() => splitStream(';').setEncoding('utf9')).toThrow('Unknown encoding');
});

test('setEncoding may differ from the encoding of the input, and leaves matches alone', async () => {
  for (const create of [splitStream, untilStream]) {
    const stream = create(';', { encoding: 'utf8' }).setEncoding('hex');
    expect(await stream.end('é;').toArray()).toEqual(['c3a9']);
  }
  const [match] = await matchStream('a').setEncoding('utf8').end('a').toArray();
  expect(match).toEqual({ start: 0, end: 1, keywordIndex: 0 });
});

test.each([
  (options) => matchStream('a', options),
  (options) => splitStream('a', options),
  (options) => replaceStream('a', 'b', options),
  (options) => redactStream('a', options),
  (options) => untilStream('a', options),
  (options) => sectionStream({}, options),
])("an unknown option is answered with all the options, Node's too: %s", (create) => {
  expect(() => create({ foo: 1 })).toThrow(/"foo".*encoding, highWaterMark, signal.*ignoreCase/);
});
