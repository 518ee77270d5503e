// However the selector goes about a block, it selects the lines that a line-by-line search does.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { loadLines } from '../../src/cli/files/line-kernel.js';
import { Query } from '../../src/cli/search/query.js';
import { LineSelector } from '../../src/cli/search/selector.js';

test('on blocks of any density, with and without accents', () => {
  const run = fc.tuple(
    fc.constantFrom('e', 'x', 'x', '\n', '\n'),
    fc.constantFrom(1, 1, 2, 63, 64, 130),
  );
  const page = fc.array(
    run.map(([letter, length]) => letter.repeat(length)),
    { minLength: 5 },
  );
  const rarity = fc.constantFrom(
    '',
    'e\u0301\n',
    'xe猪\n',
    '\u212a\n\ufa16\n',
    `é${'x'.repeat(99)}e\n`,
    `${'x'.repeat(2 ** 16)}e\n`,
  );
  const pattern = fc.constantFrom('e', 'xe', 'K', '猪');
  fc.assert(
    fc.property(page, rarity, pattern, fc.boolean(), (runs, rare, pattern, invert) => {
      const half = ''.padEnd(40_000, runs.join(''));
      const text = `${half}${rare}${half}\n`;
      const expected = [];
      let end = 0;
      for (const line of text.split(/(?<=\n)/)) {
        end += Buffer.byteLength(line);
        if (line.normalize().includes(pattern) !== invert) expected.push(end);
      }
      const selector = new LineSelector(new Query([pattern], {}), { lineEnd: 0x0a, invert });
      for (let turn = 0; turn < 2; turn++) {
        expect(selector.select(Buffer.from(text)).join()).toBe(expected.join());
      }
    }),
    { numRuns: 40 },
  );
});

test('the kernel copies lines of any length with their prefix and number', () => {
  const line = fc.tuple(fc.constantFrom(0, 0, 1, 35, 62, 63, 64, 65, 127, 128, 300), fc.boolean());
  const firstNumber = fc.constantFrom(undefined, 0, 99_990, 2 ** 40);
  fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), firstNumber, (page, linesBefore) => {
      const ends = [];
      let [text, expected] = ['', ''];
      for (let index = 0; text.length < 40_000; index++) {
        const [length, isSelected] = page[index % page.length];
        const content = `${'x'.repeat(length)}\n`;
        text += content;
        if (!isSelected) continue;
        ends.push(text.length);
        expected += `a:${linesBefore === undefined ? '' : `${linesBefore + index + 1}:`}${content}`;
      }
      const pieces = loadLines(Buffer.from(text), 0x0a).copyLines(
        Uint32Array.from(ends),
        Buffer.from('a:'),
        linesBefore,
      );
      expect(Array.from(pieces, (piece) => Buffer.from(piece)).join('') === expected).toBe(true);
    }),
    { numRuns: 40 },
  );
});

test.each([false, true])('the rest of a line that has matched is not searched: -v %s', (invert) => {
  const selector = new LineSelector(new Query(['éa'], {}), { lineEnd: 0x0a, invert });
  const select = (block) => [...selector.select(Buffer.from(block))];
  expect(select('éa x é')).toEqual([]);
  const search = vi.spyOn(selector, 'searchFolded');
  expect([select('éa éa'), select('é\n')]).toEqual([[], invert ? [] : [3]]);
  expect(search).not.toHaveBeenCalled();
  expect(select('a\néa\n')).toEqual(invert ? [2] : [6]);
});
