// One table of cases and one set of properties, run against every engine.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { ENGINES, loadEngine } from '../support/engines.js';
import { cut, naiveMatches, naiveScan, naiveStarts, scan } from '../support/oracles.js';
import { everyKind, searches } from '../support/texts.js';

const LONG =
  'the quick brown fox jumps over the lazy dog, then over the hedge, then over a stile, and is away over the hill at last';

/** Each sample is slid through filler that is too full of the pattern's letters for `memchr`. */
const CASES = [
  { pattern: 'x', sample: 'x', filler: 'xyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy' },
  { pattern: 'aab', sample: 'aaabaab', filler: 'ba.b.' },
  { pattern: 'abab', sample: 'abababab', filler: 'a.b.' },
  { pattern: '0123456789abcdef', sample: '00123456789abcdef', filler: '0123456789abcde.f' },
  { pattern: '0123456789abcdefg', sample: '0123456789abcdefg', filler: '0123456789abcdef.g' },
  { pattern: 'šb', sample: 'abšb', filler: 'š.b.ab.' },
  { pattern: '前缀', sample: '前前缀', filler: '前.缀' },
  { pattern: 'Kσ𐐀', sample: '\u212aς𐐨 kΣ𐐀', filler: 'k.σ.', ignoreCase: true },
];

/** Around the edges of a vector, a block, a group and the first tiles. */
const PLACES = [0, 16, 64, 4096, 20480, 65536, 86016].flatMap((edge) =>
  [-17, -16, -15, -3, -2, -1, 0, 1].map((shift) => edge + shift).filter((place) => place >= 0),
);

const NEARBY = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

describe.each(ENGINES)('with $name', (engine) => {
  let kmp: Awaited<ReturnType<typeof loadEngine>>;
  beforeAll(async () => {
    kmp = await loadEngine(engine);
  });

  test.each(CASES)('$pattern is found at every edge', ({ pattern, sample, filler, ignoreCase }) => {
    const options = { overlap: true, ignoreCase };
    const background = filler.repeat(90_000 / filler.length);
    for (const [turn, place] of PLACES.entries()) {
      const after = background.slice(0, turn % 2 === 0 ? 0 : 200);
      for (const text of everyKind(`${background.slice(0, place)}${sample}${after}`).slice(0, 2)) {
        expect(kmp.findAll(text, pattern, options)).toEqual(naiveStarts(text, pattern, options));
      }
    }
  });

  test('a long pattern is found at every place in a block', () => {
    const filler = `${[...LONG].reverse().join('')}\n`.repeat(500);
    const gaps = Array.from({ length: 2 * LONG.length }, (_, gap) => filler.slice(0, 3000 + gap));
    for (const text of everyKind(filler + gaps.join(LONG) + LONG)) {
      expect(kmp.findAll(text, LONG)).toEqual(naiveStarts(text, LONG));
    }
  });

  test('the kernel does the work where there is one, and nowhere else', () => {
    for (const text of everyKind('one note, no tone; '.repeat(20_000))) {
      const share = (options) =>
        kmp.usage(() => kmp.count(text, 'noon', options)).kernel / text.length;
      const feedsKernel = typeof text !== 'string' || engine.hasBuffer;
      expect(share()).toBeCloseTo(engine.hasKernel && feedsKernel ? 1 : 0, 1);
      expect(share({ ignoreCase: true })).toBeCloseTo(engine.hasKernel ? 1 : 0, 1);
    }
  });

  test('a rare unit is left to the runtime', () => {
    const text = `${'one note, no tone; '.repeat(500)}Zone`.repeat(40);
    const usage = kmp.usage(() => expect(kmp.count(text, 'Zone')).toBe(40));
    expect(usage).toMatchObject({ kernel: 0, kmp: 0 });
  });

  test.runIf(engine.hasKernel && engine.hasBuffer).each([
    ['absent from this text', 'one note, no tone’ ', '\r\n\r\n', 0],
    ['absent from this script', 'один тон, две ноты', 'jquery', 0],
    ['a half of many ideographs', '不为人知的一天', 'Netflix', 1],
    ['a curly quote, whose half is a space', 'one note, no tone; ', '’s', 1],
    ['common, before one that is absent', 'one note, no tone; ', 'note@tone', 0],
    ['a half of a common letter', 'сто восемь сосен', 'Apple', 1],
  ])('the runtime or the kernel looks for a first unit that is %s', (_, filler, pattern, share) => {
    const text = filler.repeat(40_000) + pattern;
    const usage = kmp.usage(() => expect(kmp.count(text, pattern)).toBe(1));
    expect(usage.kernel / text.length).toBeCloseTo(share, 1);
  });

  test.runIf(engine.hasKernel)('a sample corrects a wrong guess at the rare bytes', () => {
    const text = Buffer.from(`${'QQZZ'.repeat(127)} e  `.repeat(2 ** 12));
    const usage = kmp.usage(() => expect(kmp.count(text, 'QQZZe')).toBe(0));
    expect(usage.kernel).toBeGreaterThan(text.length / 4);
    expect(usage.hits).toBeLessThan(text.length / 64 / 4);
  });

  test('the prefilter rests on dense matches and returns after them', () => {
    const [dense, sparse] = ['ab'.repeat(200_000), 'a.b.'.repeat(1_000_000)];
    const options = { ignoreCase: true };
    const filtered = (text) =>
      kmp.usage(() => expect(kmp.count(text, 'ab', options)).toBe(200_000)).kernel / text.length;
    expect(filtered(dense)).toBeLessThan(0.2);
    expect(filtered(dense + sparse) > 0.5).toBe(engine.hasKernel);
  });

  test('one byte is counted at every length and alignment', () => {
    const bytes = Buffer.alloc(140_000, 'a\n\n\xff', 'latin1').fill('\n', 70_000);
    for (const length of [0, 321, 383, 384, 385, 4032, 4033, 65_536, 65_537, 139_000]) {
      const text = bytes.subarray(length % 7, (length % 7) + length);
      for (const byte of [10, 0xff]) {
        const expected = text.filter((other) => other === byte).length;
        expect(kmp.count(text, Uint8Array.of(byte))).toBe(expected);
      }
    }
  });

  test('allocated bytes and their views are searched where they lie', () => {
    for (const length of [5000, 2 ** 17, 2 ** 17 + 1, 3 * 2 ** 16 - 10_240]) {
      const bytes = kmp.allocateBytes(length);
      expect(bytes.every((byte) => byte === 0)).toBe(true);
      bytes.set(Buffer.alloc(length, 'one note, no tone; '));
      for (const text of [
        bytes,
        bytes.subarray(5, -9),
        Buffer.from(bytes.buffer, bytes.byteOffset, 4999),
      ]) {
        const usage = kmp.usage(() => {
          for (const pattern of ['note', 'one note, no tone;', ';']) {
            const starts = naiveStarts(text, pattern);
            expect(kmp.findAll(text, pattern)).toEqual(starts);
            expect(kmp.count(text, pattern)).toBe(starts.length);
          }
        });
        expect([usage.copied, usage.kernel > 0]).toEqual([0, engine.hasKernel]);
      }
    }
  });

  test('all matches agree with a naive search, whole and in any chunks', () => {
    const options = fc.record({ overlap: fc.boolean(), ignoreCase: fc.boolean() });
    fc.assert(
      fc.property(searches({ mostNeedles: 1 }), options, ({ text, needles, sizes }, options) => {
        const pattern = kmp.compile(needles[0], options);
        const expected = naiveMatches(text, needles, options);
        expect([...pattern.matches(text)]).toEqual(expected);
        expect(pattern.findAll(text)).toEqual(expected.map((match) => match.start));
        expect(pattern.count(text)).toBe(expected.length);
        expect(pattern.includes(text)).toBe(expected.length > 0);
        expect(scan(pattern, cut(text, sizes))).toEqual(naiveScan(text, expected));
      }),
    );
  });

  test('the first and the last match agree with the built-ins, on short and long texts', () => {
    const padding = fc.constantFrom(0, 9000, 16_380, 40_000);
    const property = (search, before, after, at) => {
      const string = 'z'.repeat(before) + search.text + 'z'.repeat(after);
      const [pattern] = search.needles;
      for (const text of everyKind(string)) {
        const builtIn = typeof text === 'string' ? text : Buffer.from(text);
        for (const from of [undefined, at, before + at]) {
          expect(kmp.indexOf(text, pattern, from)).toBe(builtIn.indexOf(pattern, from));
          expect(kmp.lastIndexOf(text, pattern, from)).toBe(builtIn.lastIndexOf(pattern, from));
        }
      }
    };
    fc.assert(fc.property(searches({ mostNeedles: 1 }), padding, padding, fc.nat(300), property), {
      numRuns: 100,
    });
  });

  test('what earlier searches found changes no result', () => {
    // The pattern's letters are common, rare or absent, and it is near, far or everywhere.
    const fillers = ['one note, no tone; ', `${'.'.repeat(700)}n`, 'ノート', 'noon', 'ůɯ'];
    const stretch = fc.tuple(
      fc.constantFrom(...fillers),
      fc.constantFrom(9, 500, 1030, 4100, 17_000),
    );
    const string = fc
      .array(stretch, { minLength: 1, maxLength: 3 })
      .map((stretches) => stretches.map(([filler, length]) => ''.padEnd(length, filler)));
    const pattern = fc.constantFrom('noon', 'oo', 'ーー', 'one note, no tone; one noon');
    const property = (teacher, stretches, pattern, from) => {
      const joined = stretches.join(pattern);
      const lessons = everyKind(teacher.join(pattern));
      for (const [kind, text] of everyKind(joined).slice(0, 2).entries()) {
        for (let turn = 0; turn < 20; turn++) kmp.indexOf(lessons[kind], pattern);
        expect(kmp.indexOf(text, pattern, from)).toBe(text.indexOf(pattern, from));
        expect(kmp.lastIndexOf(text, pattern)).toBe(text.lastIndexOf(pattern));
        expect(kmp.lastIndexOf(text, pattern, from)).toBe(text.lastIndexOf(pattern, from));
        expect(kmp.count(text, pattern)).toBe(joined.split(pattern).length - 1);
      }
      expect(kmp.split(joined, pattern).join('|')).toBe(joined.split(pattern).join('|'));
      expect(kmp.replaceAll(joined, pattern, '*')).toBe(joined.replaceAll(pattern, '*'));
    };
    fc.assert(fc.property(string, string, pattern, fc.nat(5000), property), { numRuns: 60 });
  });

  test.runIf(engine.hasKernel && engine.hasBuffer)('the choice follows a change of text', () => {
    const [common, rare] = ['quay ', 'yard '].map((word) => word.repeat(800));
    for (const [text, share] of [
      [common, 1],
      [rare, 0],
      [common, 1],
    ]) {
      for (let turn = 0; turn < 400; turn++) kmp.count(text, 'quiz');
      expect(kmp.usage(() => kmp.count(text, 'quiz')).kernel / text.length).toBeCloseTo(share, 1);
    }
  });

  test.runIf(engine.hasKernel && engine.hasBuffer)('a search backwards follows it too', () => {
    const text = Buffer.alloc(2 ** 23, 'j').fill('.', 7 * 2 ** 20);
    kmp.count(text.subarray(7 * 2 ** 20), 'j.j');
    const usage = kmp.usage(() => expect(kmp.lastIndexOf(text, 'j-j')).toBe(-1));
    expect(usage.kernel / text.length).toBeGreaterThan(0.7);
  });

  test.runIf(engine.hasKernel && engine.hasBuffer)(
    'a match is found at the edge of any tile',
    () => {
      for (const text of everyKind('one note, no tone; '.repeat(2000)).slice(0, 2)) {
        const marked = (at) =>
          typeof text === 'string'
            ? `${text.slice(0, at)}noon${text.slice(at + 4)}`
            : Buffer.from(text).fill('noon', at, at + 4);
        // Searches that find nothing bring the tiles to their widest: 8 KiB, and then 16.
        for (const at of [8192, 24_576].flatMap((edge) => NEARBY.map((shift) => edge + shift))) {
          for (const place of [at, text.length - at]) {
            for (let turn = 0; turn < 70; turn++) kmp.indexOf(text, 'noon');
            const sample = marked(place);
            expect([kmp.indexOf(sample, 'noon'), kmp.lastIndexOf(sample, 'noon')]).toEqual([
              place,
              place,
            ]);
          }
        }
      }
    },
  );

  test('a pattern that ignores case gives the same once a RegExp serves it', () => {
    const from = fc.oneof(fc.nat(500), fc.nat(9000));
    fc.assert(
      fc.property(searches({ mostNeedles: 1 }), from, from, (search, padding, at) => {
        if (typeof search.text !== 'string') return;
        const text = '.'.repeat(padding) + search.text;
        const options = { ignoreCase: true };
        const pattern = kmp.compile(search.needles[0], options);
        for (let turn = 0; turn < 40; turn++) pattern.includes(at % 2 === 0 ? '' : text);
        const expected = naiveMatches(text, search.needles, options);
        const all = naiveStarts(text, search.needles[0], { ...options, overlap: true });
        expect(pattern.findAll(text)).toEqual(expected.map((match) => match.start));
        expect(pattern.indexOf(text, at)).toBe(all.find((start) => start >= at) ?? -1);
        expect(scan(pattern, cut(text, [61, 9]))).toEqual(naiveScan(text, expected));
      }),
      { numRuns: 60 },
    );
  });

  test.each([255, 256, 257, 65_535, 65_536, 65_537])(
    'no table entry wraps at %i units',
    (length) => {
      const pattern = `${'a'.repeat(length - 1)}b`;
      for (const text of everyKind(`${'a'.repeat(length + 9)}b`)) {
        expect(kmp.indexOf(text, pattern)).toBe(10);
        expect(kmp.lastIndexOf(text, pattern)).toBe(10);
        expect(kmp.count(text, 'a'.repeat(length), { overlap: true })).toBe(10);
      }
    },
  );

  test('a hostile pattern is absent from megabytes of a', () => {
    for (const text of everyKind('a'.repeat(2 ** 21))) {
      expect(kmp.indexOf(text, `${'a'.repeat(600)}b${'a'.repeat(600)}`)).toBe(-1);
    }
  });
});
