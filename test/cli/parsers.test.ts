// What the command parses itself, on generated files: tables, lists and .env files.

import { parse } from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitLines } from '../../src/cli/files/split-lines.js';
import { parseDotenv } from '../../src/cli/redact/dotenv.js';
import { parseTable } from '../../src/cli/replace/table.js';
import { directory, kmp } from './kmp.js';

const textOf = (units, minLength = 0) => fc.string({ unit: fc.constantFrom(...units), minLength });
const lineEnd = fc.constantFrom('\n', '\r\n', '\r');

test('a table that a spreadsheet saves is read back, or refused as ambiguous', () => {
  const row = fc.tuple(textOf('ab ,;\t"\n词', 1), textOf('ab ,;\t"\n词'));
  const table = fc.array(row, { minLength: 1, maxLength: 4 });
  const delimiters = fc.constantFrom(',', ';', '\t');
  fc.assert(
    fc.property(table, delimiters, lineEnd, fc.boolean(), (rows, delimiter, end, quotesAll) => {
      // Such a cell can also be read as two lines of pairs, and then it is.
      fc.pre(delimiter !== '\t' || !rows.flat().some((cell) => /\t/.test(cell) && /\n/.test(cell)));
      const save = (cell) =>
        quotesAll || /["\n]/.test(cell) || cell.includes(delimiter)
          ? `"${cell.replaceAll('"', '""')}"`
          : cell;
      const list = rows.map((cells) => cells.map(save).join(delimiter) + end).join('');
      let entries = [];
      try {
        entries = parseTable(list, { isCsv: delimiter !== '\t', onWarning() {} });
      } catch (error) {
        expect(error.message).toMatch(/^row \d+ can be split at/);
        return;
      }
      expect(entries.map(({ old, replacement }) => [old, replacement])).toEqual(rows);
    }),
  );
});

test('any text is a table with no empty old text, or an error that names a row', () => {
  const lists = textOf([...'a ,;\t"\n\r\0', 'sep=']);
  fc.assert(
    fc.property(lists, fc.boolean(), fc.boolean(), (list, isCsv, hasHeader) => {
      let entries = [];
      try {
        entries = parseTable(list, { isCsv, hasHeader, onWarning() {} });
      } catch (error) {
        expect(error.message).toMatch(/^(row|line) \d+ /);
      }
      expect(entries.filter(({ old, replacement }) => !old || replacement === undefined)).toEqual(
        [],
      );
    }),
  );
});

test('a list gives back its lines', () => {
  fc.assert(
    fc.property(fc.array(textOf('a \t\u2028')), lineEnd, (lines, end) => {
      expect(splitLines(lines.map((line) => line + end).join(''))).toEqual(lines);
    }),
  );
});

test('a .env file gives all that dotenv reads, and each value that was written bare', () => {
  const noise = textOf([...'a ="\'#\\\n', 'A=', 'export ']);
  fc.assert(
    fc.property(noise, textOf('a#=\\$:'), (before, tail) => {
      const list = `${before}\nKEY=x${tail}\n`;
      const { variables } = parseDotenv(list);
      const found = variables.flatMap(({ name, values }) => values.map((value) => [name, value]));
      const expected = [...Object.entries(parse(list)), ['KEY', `x${tail}`]];
      expect(found).toEqual(expect.arrayContaining(expected));
    }),
  );
});

test('a value of megabytes is read from a JSON map, and named as the cause in a .env file', () => {
  const cwd = directory({
    'map.json': `{"a:\\"": "${'\\n'.repeat(4e6)}", "b": "d"}`,
    env: `KEY="${'x'.repeat(12e6)}"\n`,
  });
  expect(kmp(['replace', '--map', 'map.json'], { cwd, input: 'b' })).toMatchObject({
    stdout: 'd',
    stderr: '',
  });
  expect(kmp(['redact', '--dotenv', 'env'], { cwd, input: 'b' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('too long for dotenv'),
  });
});
