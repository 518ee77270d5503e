import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import Original from 'streamsearch';
import { describe, expect, test } from 'vitest';
import StreamSearch from '../../src/stream/streamsearch.js';
import { cut } from '../support/oracles.js';

const require = createRequire(import.meta.url);

/** The original with its two faults at a chunk edge mended, each by one edit of its source. */
const Mended = (() => {
  const source = readFileSync(require.resolve('streamsearch'), 'utf8')
    .replace(
      /self\._lookbehindSize = 0;(\s+\+\+self\.matches;\s+if \(pos > -)self\._lookbehindSize(\)\s+.*?)self\._lookbehindSize/,
      'const size = self._lookbehindSize; self._lookbehindSize = 0;$1size$2size',
    )
    .replace('0, bytesToCutOff, self._lookbehindSize)', '0, bytesToCutOff)');
  const module = {};
  new Function('module', source)(module);
  return module.exports;
})();

/** Every call of the callback and every result. A step is a chunk or a function of the search. */
function record(Search, needle, steps, onCall = () => {}) {
  const log = [];
  const search = new Search(needle, (isMatch, data, start, end, isSafeData) => {
    const text = data?.toString('latin1', start, end);
    log.push({ isMatch, text, start, end, isSafeData, matches: search.matches });
    onCall(search, isMatch, data, isSafeData);
  });
  for (const step of steps) {
    log.push(typeof step === 'string' ? search.push(Buffer.from(step)) : step(search));
  }
  search.destroy();
  return [...log, search.matches];
}

const spell = (log) => log.map((call) => (call?.text ?? '') + (call?.isMatch ? '|' : '')).join('');

const word = (units, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });
const chunkOf = (units) => fc.oneof(word(units, 0, 5), word(units, 0, 5), word(units, 0, 300));
const stepsOf = (units) =>
  fc.array(
    fc.oneof(
      { weight: 12, arbitrary: chunkOf(units) },
      fc.constantFrom(
        (search) => search.reset(),
        (search) => search.destroy(),
      ),
      fc.nat(4).map((more) => (search) => {
        search.maxMatches = search.matches + more;
      }),
    ),
    { maxLength: 30, size: 'max' },
  );

describe('the calls of the callback', () => {
  test("are the original's for a needle that does not overlap itself", () => {
    const needles = word('ab', 0, 3).map((rest) => `-${rest}`);
    const property = fc.property(needles, stepsOf('-ab'), (needle, steps) => {
      expect(record(StreamSearch, needle, steps)).toEqual(record(Original, needle, steps));
    });
    fc.assert(property);
  });

  test("are the mended original's for any needle", () => {
    const property = fc.property(word('aab', 1, 7), stepsOf('aab'), (needle, steps) => {
      expect(record(StreamSearch, needle, steps)).toEqual(record(Mended, needle, steps));
    });
    fc.assert(property);
  });

  test('spell out the whole text, though the callback overwrites data that is not safe', () => {
    const wipe = (_search, _isMatch, data, isSafeData) => isSafeData || data.fill(0);
    const chunkLists = fc.array(chunkOf('aab'), { size: 'medium' });
    const property = fc.property(word('aab', 1, 7), chunkLists, (needle, chunks) => {
      const log = record(StreamSearch, needle, chunks, wipe);
      expect(spell(log)).toBe(chunks.join('').replaceAll(needle, '|'));
    });
    fc.assert(property);
  });

  test('keep the byte that the original loses', () => {
    expect(spell(record(Original, 'aab', ['xaa', 'aby']))).toBe('x|y');
    expect(spell(record(StreamSearch, 'aab', ['xaa', 'aby']))).toBe('xa|y');
  });

  test.each([
    ['resets', (search, isMatch) => isMatch && search.reset()],
    ['sets maxMatches', (search, isMatch) => isMatch && Object.assign(search, { maxMatches: 2 })],
  ])("are the original's when the callback %s", (_, onCall) => {
    const chunks = ['a-', '+b-+c-+d-', 'e-+'];
    expect(record(StreamSearch, '-+', chunks, onCall)).toEqual(
      record(Original, '-+', chunks, onCall),
    );
  });

  test("are the original's for other kinds of chunk, and from a position", () => {
    const steps = [
      (search) => search.push('a\xc3\xa9b'),
      (search) => search.push(Uint8Array.of(0xc3, 0xa9, 1)),
      (search) => search.push(Buffer.from('éaébé'), 2),
      ...[Number.NaN, null, false, ''].map((at) => (search) => search.push(Buffer.from('xéy'), at)),
      (search) => search.push(Buffer.from(`é${'x'.repeat(200)}é.`), 1),
    ];
    expect(record(StreamSearch, 'é', steps)).toEqual(record(Original, 'é', steps));
  });
});

test('refuses what the original refuses, and the empty needle that hangs it', () => {
  for (const Search of [Original, StreamSearch]) {
    expect(() => new Search('a')).toThrow('Missing match callback');
    expect(() => new Search(1, () => {})).toThrow('Expected Buffer for needle, got number');
  }
  expect(() => new StreamSearch('', () => {})).toThrow(RangeError);
});

test('is what require returns, and the default export', () => {
  const program = `
    import { createRequire } from 'node:module';
    import Imported from 'kmp-search/streamsearch';
    for (const Search of [Imported, createRequire(import.meta.url)('kmp-search/streamsearch')]) {
      new Search('b', (isMatch) => console.log(Search.name, isMatch)).push('ab');
    }`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program]);
  expect(String(output)).toBe('StreamSearch true\n'.repeat(2));
});

test('busboy parses uploads on top of it', async () => {
  let searches = 0;
  require('streamsearch');
  require.cache[require.resolve('streamsearch')].exports = class extends (
    require('kmp-search/streamsearch')
  ) {
    number = searches++;
  };
  const busboy = require('busboy');

  const pieces = fc.oneof(
    fc.uint8Array({ maxLength: 3000, size: 'max' }),
    fc.constantFrom('\r', '\r\n', '\r\n--', '\r\n------formdata-', '--'),
  );
  const files = fc.array(fc.array(pieces), { maxLength: 3 });
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 50 }), fc.constant(65536)), {
    minLength: 1,
  });
  const property = fc.asyncProperty(files, sizes, async (contents, chunkSizes) => {
    const form = new FormData();
    form.append('title', '春眠不觉晓\r\n--');
    const blobs = contents.map((parts) => new Blob(parts));
    for (const blob of blobs) form.append('upload', blob, 'data.bin');
    const request = new Response(form);
    const body = Buffer.from(await request.arrayBuffer());

    const parts = [];
    const parser = busboy({ headers: Object.fromEntries(request.headers) })
      .on('field', (_, value) => parts.push(value))
      .on('file', (_, file) => parts.push(buffer(file).then((bytes) => bytes.toString('hex'))));
    await pipeline(Readable.from(cut(body, chunkSizes)), parser);

    const sent = blobs.map(async (blob) => Buffer.from(await blob.arrayBuffer()).toString('hex'));
    expect(await Promise.all(parts)).toEqual(['春眠不觉晓\r\n--', ...(await Promise.all(sent))]);
  });
  await fc.assert(property, { numRuns: 100 });
  expect(searches).toBe(100);
});
