import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSectionParser } from '../../src/index.js';
import { joinEvents, naiveSections } from '../fuzz/stream-oracles.js';
import { cut } from '../support/oracles.js';
import { drive, encode, FORMS } from './drivers.js';

const think = ['<think>', '</think>'];
const tool = ['<tool>', '</tool>'];
const atStart = { onlyAtStart: ['think'] };

/** Events as `a [think b think] c`, with the section of each text checked on the way. */
function show(events) {
  let open: string | undefined;
  const shown = joinEvents(events).map(({ type, section, text }) => {
    if (type !== 'open') expect(section).toBe(open);
    if (type !== 'text') open = type === 'open' ? section : undefined;
    return { open: `[${section}`, close: `${section}]`, text }[type];
  });
  return shown.join('|');
}

const RUNNERS = {
  sync: (chunks, markers, options) => drive(createSectionParser(markers, options), chunks),
  ...Object.fromEntries(
    Object.entries(FORMS).map(([name, { run }]) => [
      name,
      (chunks, markers, options) =>
        run(chunks, ({ sectionStream }, base) => sectionStream(markers, { ...base, ...options })),
    ]),
  ),
};

const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'aaabbA 😀'), minLength, maxLength, size: 'max' });
const markerSets = fc
  .uniqueArray(fc.tuple(word(1, 4), word(1, 3)), { maxLength: 3, selector: ([open]) => open })
  .map((pairs) => Object.fromEntries(pairs.map((pair, index) => [`s${index}`, pair])));

describe.each(Object.entries(RUNNERS))('%s', (_, run) => {
  test.each([
    ['a<think>b</think> c', { think }, {}, 'a|[think|b|think]| c'],
    ['b</think>c', { think }, { startsInside: 'think' }, '[think|b|think]|c'],
    ['', { think }, { startsInside: 'think' }, '[think'],
    ['<think></think><think>x</thi', { think }, {}, '[think|think]|[think|x</thi'],
    ['a</think>b', { think }, {}, 'a</think>b'],
    ['<think><tool></think>', { think, tool }, {}, '[think|<tool>|think]'],
    ['<tool></think><tool></tool>', { think, tool }, {}, '[tool|</think><tool>|tool]'],
    ['a$$b$$c', { math: ['$$', '$$'] }, {}, 'a|[math|b|math]|c'],
    ['$a$$$b$$', { one: ['$', '$'], two: ['$$', '$$'] }, {}, '[one|a|one]|[two|b|two]'],
    [
      '(a)[b)',
      { '': ['(', ')'], constructor: ['[', ')'] },
      {},
      '[|a|]|[constructor|b|constructor]',
    ],
    ['<THINK>a</Think>', { think }, { ignoreCase: true }, '[think|a|think]'],
    ['<a|x|A>', { a: ['<a', 'a>'], b: ['A>', '<A'] }, { ignoreCase: true }, '[a||x||a]'],
    ['<a b', { s: ['<', 'a b'], t: ['a', 'b'] }, { skip: ' ', maxSkip: 0 }, '[s|s]'],
    ['<think>', {}, {}, '<think>'],
    ['<think>a</think>Use <think>.', { think }, atStart, '[think|a|think]|Use <think>.'],
    [' \n<think>a</think>', { think }, atStart, ' \n|[think|a|think]'],
    ['No <think>a</think>', { think }, atStart, 'No <think>a</think>'],
    ['<think></think><think>', { think }, atStart, '[think|think]|<think>'],
    [
      'a</think><think>',
      { think },
      { ...atStart, startsInside: 'think' },
      '[think|a|think]|<think>',
    ],
    ['<tool></tool><think>', { think, tool }, atStart, '[tool|tool]|<think>'],
    ['a<think><tool>b', { think, tool }, atStart, 'a<think>|[tool|b'],
    ['a$$', { one: ['$', '$'], think: ['$$', '$$'] }, atStart, 'a|[one|one]'],
  ])('%j in chunks of any size', async (text, markers, options, expected) => {
    for (const whole of [text, encode(text)]) {
      for (const size of [1, 2, 5, 100]) {
        expect(show(await run(cut(whole, [size]), markers, options))).toBe(expected);
      }
    }
  });
});

test('any chunking gives the sections of the whole text, in every form', () => {
  const cases = fc.record({
    text: word(0, 80),
    markers: markerSets,
    sizes: fc.array(fc.nat(12), { maxLength: 3 }).map((sizes) => [...sizes, 1]),
    asBytes: fc.boolean(),
    options: fc.record({ ignoreCase: fc.boolean(), wholeWord: fc.boolean() }),
    atStart: fc.nat(2),
  });
  const property = fc.asyncProperty(cases, async ({ markers, sizes, ...drawn }) => {
    const options = { ...drawn.options, onlyAtStart: Object.keys(markers).slice(0, drawn.atStart) };
    const text = drawn.asBytes ? encode(drawn.text) : drawn.text;
    const expected = naiveSections(text, markers, options);
    for (const run of Object.values(RUNNERS)) {
      const events = await run(cut(text, sizes), markers, options);
      expect(joinEvents(events)).toEqual(expected);
      expect(events.some((event) => event.text?.isWellFormed?.() === false)).toBe(false);
    }
  });
  return fc.assert(property);
});

test('text waits only for a marker that counts where it stands', () => {
  const first = (chunk) => show(createSectionParser({ think, tool }).push(chunk));
  expect(first('1 < 2')).toBe('1 < 2');
  expect(first('a<t')).toBe('a');
  expect(first('a</thi')).toBe('a</thi');
  expect(first('<think>a</t')).toBe('[think|a');
  expect(first('<think>a</to')).toBe('[think|a</to');
  expect(first('<think>a<t')).toBe('[think|a<t');
  expect(first('<think>a</think>')).toBe('[think|a|think]');
});

test('a marker that may no longer open its section holds no text back', () => {
  const first = (chunk) => show(createSectionParser({ think, tool }, atStart).push(chunk));
  expect(first(' <thi')).toBe(' ');
  expect(first('a<thi')).toBe('a<thi');
  expect(first('a<to')).toBe('a');
});

test('white space is what trimStart removes, in strings and in bytes cut anywhere', () => {
  const characters = Array.from({ length: 2 ** 16 }, (_, unit) => String.fromCharCode(unit));
  const isSpace = (index) => characters[index]?.trimStart() === '';
  const spacesAndNeighbours = characters.filter((_, at) => [at - 1, at, at + 1].some(isSpace));
  for (const character of spacesAndNeighbours) {
    const text = `${character} ${character}<think>`;
    for (const whole of [text, encode(text)]) {
      const events = drive(createSectionParser({ think }, atStart), cut(whole, [1]));
      expect(events.at(-1).type).toBe(character.trimStart() ? 'text' : 'open');
    }
  }
});

test('all that every continuation agrees on has left', () => {
  const letters = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength, size: 'max' });
  const pairs = fc.uniqueArray(fc.tuple(letters(1, 4), letters(1, 4)), {
    minLength: 1,
    maxLength: 3,
    selector: ([open]) => open,
  });
  const units = (events) =>
    joinEvents(events).flatMap(({ type, section, text }) => (text ? [...text] : type + section));
  const property = fc.property(
    letters(0, 12),
    pairs,
    fc.nat(3),
    fc.nat(2),
    (text, list, size, early) => {
      const markers = Object.fromEntries(list.entries());
      const options = { onlyAtStart: Object.keys(markers).slice(0, early) };
      const parser = createSectionParser(markers, options);
      const given = units(cut(text, [size + 1]).flatMap((chunk) => parser.push(chunk)));
      const endings = list.flat().flatMap((marker) => [...marker].map((_, at) => marker.slice(at)));
      const next = ['', '.', ...endings].map((ending) => {
        const all = units(naiveSections(text + ending, markers, options));
        expect(all.slice(0, given.length)).toEqual(given);
        return all[given.length];
      });
      expect(new Set(next).size > 1 || next[0] === undefined).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 500 });
});

test('a marker that is never completed does not make short sections slow', () => {
  const markers = { short: ['a', 'a'], long: [`${'a'.repeat(20_000)}b`, 'c'] };
  const events = drive(createSectionParser(markers), cut('a'.repeat(200_000), [1, 5000, 1, 1]));
  expect(events).toHaveLength(200_000);
});

test('of many markers that contain each other, the longest opens each time', () => {
  const lengths = Array.from({ length: 300 }, (_, index) => index + 1);
  const markers = Object.fromEntries(lengths.map((length) => [length, ['a'.repeat(length), 'a']]));
  const events = drive(createSectionParser(markers), cut('a'.repeat(10 * 301 + 7), [1000]));
  expect(show(events)).toBe(`${'[300|300]|'.repeat(10)}[7`);
});

test.each([
  [[think], {}, TypeError, 'The markers are an Array'],
  [new Map(), {}, TypeError, 'use an object like'],
  [{ think: '<think>' }, {}, TypeError, 'section "think" are not a pair'],
  [{ think: ['a', 1] }, {}, TypeError, 'The closing marker of the section "think" is a number'],
  [{ think: ['', 'b'] }, {}, RangeError, 'The opening marker of the section "think" is empty'],
  [{ a: think, b: think }, {}, RangeError, 'opens both the section "a" and the section "b"'],
  [{ think }, { startsInside: 'toString' }, RangeError, 'use one of think'],
  [{ think }, { onlyAtStart: 'think' }, TypeError, 'is a string; use an array of names'],
  [
    { think },
    { onlyAtStart: ['tool'] },
    RangeError,
    'Unknown onlyAtStart "tool"; use one of think',
  ],
  [{ think }, { mode: 'first' }, TypeError, 'Unknown option "mode"'],
])('wrong arguments throw at once: %j %j', (markers, options, type, message) => {
  expect(() => createSectionParser(markers, options)).toThrow(type);
  expect(() => createSectionParser(markers, options)).toThrow(message);
});
