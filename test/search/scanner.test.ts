import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, compileKeywords } from '../../src/index.js';
import { cut, naiveMatches, naiveScan, scan } from '../support/oracles.js';
import { searches } from '../support/texts.js';

function recorder(matcher) {
  const events = [];
  const scanner = matcher.scanner({
    onText: (chunk, start, end) => events.push(chunk.slice(start, end)),
    onMatch: ({ start, end }) => events.push([start, end]),
  });
  return { scanner, events };
}

test('text and matches arrive in order, as soon as they are certain', () => {
  const { scanner, events } = recorder(compile('aab'));
  scanner.push('xaa');
  expect(events).toEqual(['x']);
  scanner.push('aby a');
  expect(events).toEqual(['x', 'a', [2, 5], 'y ']);
  scanner.end();
  expect(events).toEqual(['x', 'a', [2, 5], 'y ', 'a']);
});

test('only what could still become a match is held back', () => {
  const mode = fc.constantFrom('longest', 'first', 'overlapping');
  fc.assert(
    fc.property(searches({ mostNeedles: 4 }), mode, ({ text: source, needles, sizes }, mode) => {
      const text = String(source);
      let delivered = 0;
      const add = (_, start, end) => {
        delivered += end - start;
      };
      const scanner = compileKeywords(needles, { mode }).scanner({ onText: add, onMatchText: add });
      let pushed = 0;
      for (const chunk of cut(text, sizes)) {
        scanner.push(chunk);
        pushed += chunk.length;
        // Something is held only if a keyword could go on from there (from before, if they overlap).
        const canGoOn = (start) =>
          needles.some(
            (word) => word.length > pushed - start && word.startsWith(text.slice(start, pushed)),
          );
        const starts = Array.from(
          { length: mode === 'overlapping' ? 50 : 1 },
          (_, back) => delivered - back,
        );
        expect(delivered === pushed || starts.some((start) => start >= 0 && canGoOn(start))).toBe(
          true,
        );
      }
    }),
  );
});

test('arrays stream too', () => {
  const text = [1, 1, 2, 1, 1, 1, 2, 1];
  const matches = naiveMatches(text.join(''), ['112']);
  expect(scan(compile([1, 1, 2]), cut(text, [1, 2]))).toEqual(naiveScan(text, matches));
});

test('a long pattern may arrive a unit at a time', () => {
  const text = Buffer.from(`${'a'.repeat(50_000)}b`);
  const { matches, units } = scan(compile(`${'a'.repeat(20_000)}b`), cut(text, [1]));
  expect(matches).toEqual([{ start: 30_000, end: 50_001, keywordIndex: 0 }]);
  expect(Buffer.from(units).equals(text)).toBe(true);
});

test('scanners interleave, and handlers may search', () => {
  const text = 'one note, no tone; '.repeat(3000);
  const matchers = [compile('note'), compile('tone'), compileKeywords(['no ', '; o'])];
  const found = matchers.map(() => []);
  const scanners = matchers.map((matcher, index) =>
    matcher.scanner({
      onMatch: (match) => {
        found[index].push(match);
        if (match.start % 101 === 0) for (const other of matchers) other.count(text);
      },
    }),
  );
  for (const chunk of cut(text, [5000, 1])) for (const scanner of scanners) scanner.push(chunk);
  for (const scanner of scanners) scanner.end();
  expect(found).toEqual(
    [['note'], ['tone'], ['no ', '; o']].map((list) => naiveMatches(text, list)),
  );
});

test('reset drops what is held and starts again at 0, with any kind of chunk', () => {
  const { scanner, events } = recorder(compile('ab'));
  scanner.push('xa');
  scanner.reset();
  scanner.push(Buffer.from('bab'));
  expect(events).toEqual(['x', Buffer.from('b'), [1, 3]]);
});

test('a handler may reset its scanner, which drops the rest of the chunk', () => {
  const starts = [];
  const scanner = compile('a').scanner({
    onMatch: ({ start }) => {
      starts.push(start);
      scanner.reset();
    },
  });
  scanner.push('.aaa');
  scanner.push('..aa');
  expect(starts).toEqual([1, 2]);
});

test('misuse is refused rather than giving wrong offsets', () => {
  const pattern = compile('a');
  const mixed = pattern.scanner();
  mixed.push('x');
  expect(() => mixed.push(Buffer.from('a'))).toThrow(
    /began with a string and this chunk is a Buffer/,
  );
  mixed.end();
  expect(() => mixed.push('a')).toThrow(/has ended; call reset/);

  const nested = pattern.scanner({ onMatch: () => nested.push('a') });
  expect(() => nested.push('a')).toThrow(/cannot push to or end its own scanner/);
  expect(() => nested.push('x')).toThrow(/A handler threw/);
  expect(() => pattern.scanner({ onmatch() {} })).toThrow(/Unknown handler "onmatch"/);
});

test('the handlers may be the methods of an object with state', () => {
  class Collector {
    seen = [];
    onMatch({ start }) {
      this.seen.push(start);
    }
    onText(chunk, start, end) {
      this.seen.push(chunk.slice(start, end));
    }
  }
  const collector = new Collector();
  compile('a').scanner(collector).push('xay');
  expect(collector.seen).toEqual(['x', 1, 'y']);
});
