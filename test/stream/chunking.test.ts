// Any chunking gives what a naive search gives on the whole text.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cut, naiveMatches } from '../support/oracles.js';
import { encode, FORMS } from './drivers.js';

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

/** Bytes as one character each, so that both kinds of text compare as strings. */
const spell = (text) => (typeof text === 'string' ? text : Buffer.from(text).toString('latin1'));

describe.each(Object.entries(FORMS))('%s', (_, form) => {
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

  test('matchStream', () =>
    forAnyChunking(fc.constantFrom('longest', 'first', 'overlapping'), async (given, mode) => {
      expect(await given.run('matchStream', { mode })).toEqual(given.find(mode));
    }));

  test('splitStream', () =>
    forAnyChunking(fc.constantFrom(undefined, 'start', 'end'), async (given, keep) => {
      const records = [];
      let from = 0;
      for (const { start, end } of given.find()) {
        records.push(given.text.slice(from, keep === 'end' ? end : start));
        from = keep === 'start' ? start : end;
      }
      if (from < given.text.length) records.push(given.text.slice(from));
      if (keep === 'start' && records[0] === '') records.shift();
      expect((await given.run('splitStream', { keep })).map(spell)).toEqual(records);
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
    style: fc.constantFrom('value', 'empty', 'list', 'function', 'async'),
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
    forAnyChunking(fc.constant(), async ({ text, rewrite, find }) => {
      const stops = [];
      const output = await rewrite('untilStream', { onStop: (match) => stops.push(match) });
      const [first] = find('overlapping');
      expect(output).toBe(text.slice(0, first?.start));
      expect(stops).toEqual(first ? [first] : []);
    }));
});
