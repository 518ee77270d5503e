import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { checksum } from '../../src/api/saved/checksum.js';
import { joinParts, splitParts } from '../../src/api/saved/container.js';
import { compileKeywords, loadKeywords } from '../../src/index.js';
import { buildImage } from '../../src/keywords/tables.js';
import { warmUp } from '../fuzz/keywords.js';
import { everyKind } from '../support/texts.js';

vi.mock('../../src/keywords/tables.js', { spy: true });

const fixture = (name) => readFileSync(new URL(`saved/${name}.bin`, import.meta.url));
const found = (keywords, text) =>
  keywords
    .findAll(text)
    .map(({ start, end, keywordIndex }) => `${keywordIndex} ${text.slice(start, end)}`);

/** How many images were built during a call. */
function buildsIn(run) {
  buildImage.mockClear();
  run();
  return buildImage.mock.calls.length;
}

/** A file with a right checksum, and other parts. */
function withParts(saved, change) {
  const parts = splitParts(saved);
  return joinParts(change(parts) ?? parts);
}

// These files are never made again: every release must open them.
describe.each([
  ['version-1-exact', 'hers, and then a жук', ['0 he', '0 he', '2 жук']],
  [
    'version-1-loose',
    `CAFÉ, ｓ${'*'.repeat(20)}pam, hamster, ham radio, no spam, ЖАР, ham`,
    ['0 CAFÉ', `1 ｓ${'*'.repeat(20)}pam`, '3 ЖАР', '2 ham'],
  ],
])('the file %s', (name, string, expected) => {
  const text = name.endsWith('exact') ? string : Buffer.from(string);

  test('opens, for the automaton and for the kernel', () => {
    expect(found(loadKeywords(fixture(name)), text)).toEqual(expected);
    const warm = warmUp(loadKeywords(fixture(name)), text);
    expect(found(warm, text)).toEqual(expected);
  });

  test.each([
    ['without tables', (parts) => parts.slice(0, 3)],
    ['with tables of another release', (parts) => parts.with(3, parts[3].with(0, 99))],
    ['with tables of another Unicode', (parts) => parts.with(3, parts[3].with(4, parts[3][4] ^ 1))],
  ])('is built again %s', (_, change) => {
    const other = withParts(fixture(name), change);
    const search = () => expect(found(loadKeywords(other), text)).toEqual(expected);
    // The loose set has exceptions, and those have tables of their own.
    expect(buildsIn(search)).toBe(name.endsWith('exact') ? 1 : 2);
  });
});

test.each([
  {},
  { mode: 'overlapping', ignoreCase: true },
  { mode: 'merged' },
  { ignoreCase: 'unicode', wholeWord: true },
  { normalize: 'NFKC', wholeWord: 'auto' },
  { ignoreAccents: true, except: ['tea café'] },
  { skip: '*', maxSkip: 1 },
  { skip: /[*z]/i, maxSkip: Number.POSITIVE_INFINITY },
  {
    equivalents: new Map([
      ['e', 'é'],
      ['Z', '*'],
    ]),
    skip: '*',
  },
  { collapseSpaces: true, wholeWord: 'start' },
  { skip: 'f赌', literalEnds: true, except: new Set(['tea c']) },
  Object.create({ ignoreCase: true }),
])('%o survives, and nothing is built again', (options) => {
  for (const list of [
    ['tea', 'café', 'é', '赌博', 'x\ud800'],
    ['tea', 'cafe', 'ea'],
    ['tea'],
    [],
  ]) {
    const compiled = compileKeywords(list, options);
    const saved = compiled.save();
    for (const text of everyKind('TEA teas t*ea t**eZa ｔｅａ tea café CAFÉ cafe 去赌博 x\ud800')) {
      const expected = compiled.findAll(text);
      expect(buildsIn(() => expect(loadKeywords(saved).findAll(text)).toEqual(expected))).toBe(0);
    }
    expect(Buffer.compare(loadKeywords(saved).save(), saved)).toBe(0);
  }
});

test('keywords that are bytes stay bytes', () => {
  const loaded = loadKeywords(compileKeywords(['a', Uint8Array.of(255, 0)]).save());
  expect(loaded.countEach(Uint8Array.of(97, 255, 0, 97))).toEqual([2, 1]);
  expect(() => loaded.count('a')).toThrow(/that are bytes/);
});

test('a keyword of which a later Unicode leaves nothing never matches', () => {
  for (const [list, count] of [
    [['*'], 0],
    [['*', 'ab'], 1],
  ]) {
    const saved = withParts(compileKeywords(list).save(), (parts) =>
      parts.slice(0, 3).with(0, Buffer.from('{"skip":"*"}')),
    );
    expect(warmUp(loadKeywords(saved), '').count('* a*b'.padEnd(99))).toBe(count);
  }
});

describe.each([10, 60_000])('with a keyword of %i units', (length) => {
  const save = () => compileKeywords(['cat', 'dog', 'x'.repeat(length)]).save();

  test('an ArrayBuffer loads, and a view at any offset', () => {
    const saved = save();
    const shifted = Buffer.concat([Buffer.of(0), saved]).subarray(1);
    for (const bytes of [saved.buffer, shifted]) expect(loadKeywords(bytes).count('dog')).toBe(1);
  });

  test.each([
    ['wiped', (bytes) => bytes.fill(0)],
    ['refilled', (bytes) => bytes.set(compileKeywords(['do', 'g']).save())],
    ['wiped but for the start', (bytes) => bytes.fill(0, 65536)],
    ['transferred', ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })],
  ])('the bytes may be %s, before a search or in the middle of one', (_, spoil) => {
    const saved = save();
    const [unused, used] = [loadKeywords(saved), loadKeywords(saved)];
    const matches = [];
    const scanner = used.scanner({ onMatch: (match) => matches.push(match) });
    scanner.push('a do');
    spoil(saved);
    scanner.push('g');
    expect(matches).toEqual([{ start: 2, end: 5, keywordIndex: 1 }]);
    expect(unused.findAll('a dog')).toEqual(matches);
  });
});

describe('bad bytes', () => {
  const saved = compileKeywords(['cat', 'é'], { wholeWord: true }).save();
  const withOptions = (json) => withParts(saved, (parts) => parts.with(0, Buffer.from(json)));

  test.each([
    ['a string', 'cat', /are a string; use a Uint8Array/],
    ['nothing', new Uint8Array(0), /not saved keywords/],
    ['a word list', Buffer.from('cat\ndog\n'.repeat(9)), /not saved keywords/],
    ['read as text', Buffer.from(Buffer.from(saved).toString()), /not saved keywords/],
    ['cut', saved.subarray(0, 100), /cut short at 100 of \d+ bytes/],
    ['too long', Buffer.concat([saved, Buffer.of(10)]), /should have/],
    ['newer', saved.with(8, 2), /format 2, .* update kmp-search/],
    ['changed', saved.with(99, saved[99] ^ 4), /checksum is wrong/],
    [
      'an unknown option',
      withOptions('{"fuzzy":1}'),
      /cannot be used here: Unknown option "fuzzy"/,
    ],
    ['a missing part', withParts(saved, (parts) => parts.slice(0, 2)), /damaged/],
  ])('%s', (_, bytes, message) => {
    expect(() => loadKeywords(bytes)).toThrow(message);
  });

  test('every cut, and a change of any byte, is refused', () => {
    for (let at = 0; at < saved.length; at += at < 200 ? 1 : 7) {
      expect(() => loadKeywords(saved.subarray(0, at))).toThrow(/saved/);
      expect(() => loadKeywords(saved.with(at, saved[at] ^ (1 << (at % 8))))).toThrow(/saved/);
    }
  });

  test('nonsense under a right checksum gives some keywords, or a clear error', () => {
    const lasting = joinParts(splitParts(saved).slice(0, 3));
    const change = fc.tuple(fc.integer({ min: 16, max: lasting.length - 1 }), fc.nat(255));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        const bytes = lasting.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        new DataView(bytes.buffer).setUint32(12, checksum(bytes.subarray(16)), true);
        let count = 0;
        try {
          count = loadKeywords(bytes).count(Buffer.from('cat é'));
        } catch (error) {
          expect(error.message).toMatch(/^The saved keywords/);
        }
        expect(count).toBeLessThanOrEqual(2);
      }),
      { numRuns: 1000 },
    );
  });
});

// The values are those of the reference implementation. The longest goes through the kernel.
test.each([
  [16, 0xb59b7e13],
  [20, 0x612586f6],
  [44, 0xa6cfb539],
  [40_000, 0xf557afe1],
])('the checksum of %i bytes is XXH32', (length, expected) => {
  expect(checksum(Uint8Array.from({ length }, (_, index) => (7 * index) % 251))).toBe(expected);
});

// A process that has compiled the keywords has learnt things about their letters on the way.
test.each([
  ['version-1-exact', 'hers, and then a жук', '[]rs, and t[]n a []'],
  ['version-1-loose', 'CAFÉ, ham radio, ЖАР', '[], ham radio, []'],
  ['version-1-adlam', '\u{1E922}\u{1E923}\u{1E924} \u{1E900}\u{1E901}\u{1E902} SPAM', '[] [] []'],
  ['version-1-equivalents', "Sp4ms 賭博 c c++ no\n table he'll hell", "[]s [] c [] [] he'll []"],
])('%s opens in a fresh process', (name, text, replaced) => {
  const program = `
    import { readFileSync } from 'node:fs';
    import { loadKeywords } from 'kmp-search';
    const text = process.argv[1];
    const keywords = loadKeywords(readFileSync(0));
    process.stdout.write(keywords.replaceAll(${name.endsWith('loose') ? 'Buffer.from(text)' : 'text'}, '[]'));`;
  const flags = ['--input-type=module', '--eval', program, text];
  expect(String(execFileSync(process.execPath, flags, { input: fixture(name) }))).toBe(replaced);
});
