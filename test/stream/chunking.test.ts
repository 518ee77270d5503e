// Any chunking gives what a naive search gives on the whole text.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as kmp from '../../src/index.js';
import { naiveRecords, spell } from '../fuzz/stream-oracles.js';
import { cut, naiveMatches } from '../support/oracles.js';
import { drive, encode, FORMS } from './drivers.js';

const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'aaabbA é😀'), minLength, maxLength, size: 'max' });

const cases = fc.record({
  text: fc.oneof(word(0, 30), word(0, 400)),
  keywords: fc.array(word(1, 4), { maxLength: 4 }),
  sizes: fc.array(fc.oneof(fc.nat(5), fc.nat(300)), { maxLength: 4 }).map((sizes) => [...sizes, 1]),
  asBytes: fc.boolean(),
  options: fc.record({
    ignoreCase: fc.boolean(),
    wholeWord: fc.boolean(),
    mode: fc.constantFrom('longest', 'first'),
  }),
});

/** The forms without a stream, under the names of the streams. */
const sync = {
  run: async (chunks, create) =>
    drive(
      create(
        {
          splitStream: kmp.createSplitter,
          replaceStream: kmp.createReplacer,
          redactStream: kmp.createRedactor,
          untilStream: kmp.createStopper,
        },
        {},
      ),
      chunks,
    ),
};

describe.each(Object.entries({ ...FORMS, sync }))('%s', (_, form) => {
  function forAnyChunking(extra, check) {
    const property = fc.asyncProperty(cases, extra, (drawn, extraValue) => {
      const { keywords, sizes, asBytes, options } = drawn;
      const text = asBytes ? encode(drawn.text) : drawn.text;
      const needle = keywords.length === 1 ? keywords[0] : keywords;
      const run = async (name, own, ...middle) => {
        const outputs = await form.run(cut(text, sizes), (streams, base) =>
          streams[name](needle, ...middle, { ...base, ...options, ...own }),
        );
        for (const output of name === 'matchStream' ? [] : outputs) {
          expect(typeof output).toBe(typeof text);
          if (!asBytes) expect(output.isWellFormed()).toBe(true);
          if (name !== 'splitStream') expect(output.length).toBeGreaterThan(0);
        }
        return outputs;
      };
      const find = (mode = options.mode) => naiveMatches(text, keywords, { ...options, mode });
      const rewrite = async (...parameters) => (await run(...parameters)).map(spell).join('');
      return check({ text: spell(text), keywords, run, rewrite, find }, extraValue);
    });
    return fc.assert(property);
  }

  test.skipIf(form === sync)('matchStream', () =>
    forAnyChunking(fc.constantFrom('longest', 'first', 'overlapping'), async (given, mode) => {
      expect(await given.run('matchStream', { mode })).toEqual(given.find(mode));
    }),
  );

  const splitting = fc.record({
    keep: fc.constantFrom(undefined, 'start', 'end'),
    maxLength: fc.oneof(fc.constant(undefined), fc.nat(8)),
    overflow: fc.constantFrom('skip', 'truncate'),
  });

  test('splitStream', () =>
    forAnyChunking(splitting, async ({ text, run, find }, options) => {
      const records = await run('splitStream', options);
      expect(records.map(spell)).toEqual(naiveRecords(text, find(), options));
    }));

  test('splitStream at one unit, with a maxLength', () => {
    const sizeLists = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
    const limits = fc.integer({ min: 5, max: 40 });
    const property = fc.asyncProperty(
      word(1, 80),
      sizeLists,
      limits,
      async (text, sizes, limit) => {
        const expected = text.replace(/b$/, '').split('b');
        const records = form.run(cut(text, sizes), ({ splitStream }, base) =>
          splitStream('b', { ...base, maxLength: limit }),
        );
        if (expected.some(({ length }) => length > limit)) {
          await expect(records).rejects.toThrow(RangeError);
        } else {
          expect(await records).toEqual(expected);
        }
      },
    );
    return fc.assert(property);
  });

  const replacements = fc.record({
    style: fc.constantFrom('value', 'empty', 'list', 'function', form === sync ? 'value' : 'async'),
    limit: fc.option(fc.nat(3), { nil: undefined, freq: 2 }),
  });

  test('replaceStream', () =>
    forAnyChunking(replacements, async ({ text, keywords, rewrite, find }, { style, limit }) => {
      const label = ({ start }, matched) => `<${start} ${escape(spell(matched))}>`;
      const [replacement, expectedFor] = {
        value: ['$&', () => '$&'],
        empty: ['', () => ''],
        list: [keywords.map((_, index) => `#${index}`), (match) => `#${match.keywordIndex}`],
        function: [label, label],
        async: [async (match, matched) => label(match, matched), label],
      }[style];
      let expected = '';
      let from = 0;
      for (const match of find().slice(0, limit)) {
        expected += text.slice(from, match.start);
        expected += expectedFor(match, text.slice(match.start, match.end));
        from = match.end;
      }
      expected += text.slice(from);
      expect(await rewrite('replaceStream', { limit }, replacement)).toBe(expected);
    }));

  test('redactStream', () =>
    forAnyChunking(fc.constantFrom('***', '', 'a'), async ({ text, rewrite, find }, mask) => {
      const units = text.split('');
      for (const { start, end } of find('overlapping')) units.fill('\0', start, end);
      expect(await rewrite('redactStream', { mask })).toBe(units.join('').replace(/\0+/g, mask));
    }));

  test('untilStream', () =>
    forAnyChunking(fc.boolean(), async ({ text, rewrite, find }, keep) => {
      const stops = [];
      const output = await rewrite('untilStream', { keep, onStop: (match) => stops.push(match) });
      const [first] = find('overlapping');
      expect(output).toBe(text.slice(0, first?.[keep ? 'end' : 'start']));
      expect(stops).toEqual(first ? [first] : []);
    }));
});
