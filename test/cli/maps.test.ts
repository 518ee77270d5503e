// Maps as people type them and as spreadsheets save them.
import { describe, expect, test } from 'vitest';
import { parseTable } from '../../src/cli/replace/table.js';
import { directory, kmp } from './kmp.js';

const [CSV, TSV] = [{ isCsv: true }, { isCsv: false }];

function read(kind, list, hasHeader = false) {
  const remarks = [];
  const entries = parseTable(list, { ...kind, hasHeader, onWarning: (text) => remarks.push(text) });
  return {
    pairs: entries.map(({ old, replacement }) => `${old}>${replacement}`).join('|'),
    remarks,
  };
}

test.each([
  ['a,b\r\n\r\n,\r\nc,\r\n', 'a>b|c>'],
  ['a;b\rc,d;e', 'a>b|c,d>e'],
  ['"a";"b,c"\n', 'a>b,c'],
  ['"a,""b""","c\r\nd",note\r\n', 'a,"b">c\r\nd'],
  ['"a\rb",c\r', 'a\rb>c'],
  ['a,,unused\nc,d,', 'a>|c>d'],
  ['"a ",b', 'a >b'],
  ['5" disk,floppy', '5" disk>floppy'],
  ['sep=;\r\n1,5;2,5', '1,5>2,5'],
  ['a\tb\n', 'a>b'],
])('the CSV %j', (list, pairs) => {
  expect(read(CSV, list)).toEqual({ pairs, remarks: [] });
});

test.each([
  ['say "a"\tb\nc\t"d, ""e"""\n', 'say "a">b|c>d, "e"'],
  ['"\t\'\n\'\t"\n', '">\'|\'>"'],
  ['a\t"b\nc"\n', 'a>b\nc'],
  ['"a\tb"\tc\n', 'a\tb>c'],
  ['"a\tb"\t\n', 'a\tb>'],
  ['a\tb\tnote\nc\td\t\n', 'a>b|c>d'],
])('the TSV %j', (list, pairs) => {
  expect(read(TSV, list)).toEqual({ pairs, remarks: [] });
});

test('a header is skipped, and tells the delimiter', () => {
  expect(read(CSV, '\nalt;neu\n1,5;2,5\n', true)).toEqual({ pairs: '1,5>2,5', remarks: [] });
});

test.each([
  ['\n1,5;2,5\n', 'row 2 can be split at a comma or at a semicolon'],
  ['a;b\n\nc\n', 'row 3 is not the old text, a semicolon and the new text'],
  ['foo();,bar();\nbaz();,qux();,note', 'row 1 can be split at a comma or at a semicolon'],
  ['foo();,bar();\nbaz();', 'row 1 can be split at a semicolon or at a comma'],
  ['a,b;c\nd;e,f,g', 'row 1 can be split at'],
  ['a,b\n,c\n', 'row 2 is not the old text'],
  ['a,b\n"c,d\n', 'row 2 has a quote that is not closed'],
])('%j is refused', (list, message) => {
  expect(() => read(CSV, list)).toThrow(message);
});

describe.each([
  [CSV, ','],
  [CSV, ';'],
  [CSV, '\t'],
  [TSV, '\t'],
])('%j with %j', (kind, delimiter) => {
  const readAs = (list, hasHeader) => read(kind, list.replaceAll(',', delimiter), hasHeader);

  test.each([
    ['a,b\n1,000,c', '2 has more cells than another'],
    ['1,000,c\na,b', '1 has more cells than another'],
    ['a,b\nc,yes, sir', '2 has more cells than another'],
    ['a,b\nf(x,y),g', '2 has more cells than another'],
    ['antelope,x\nant,,bee', "2 may delete 'ant' or replace it with 'bee'"],
  ])('refuses %j', (list, message) => {
    expect(() => readAs(list)).toThrow(message);
  });

  test.each(['new,old\nb,a', 'id,old,new\n1,a,b', 'from,count,to\na,1,b'])(
    'refuses the header of %j',
    (list) => {
      expect(() => readAs(list, true)).toThrow('1 names other columns');
    },
  );

  test('ignores a note on one row, with a warning', () => {
    expect(readAs('a,b\nf(),g(),a note, and more')).toEqual({
      pairs: 'a>b|f()>g()',
      remarks: [expect.stringContaining('2 has more cells than another')],
    });
  });

  test('takes a header that calls the old text the target', () => {
    expect(readAs('target,replacement\na,b', true)).toEqual({ pairs: 'a>b', remarks: [] });
  });

  test('takes further cells that the header names for notes', () => {
    expect(readAs('old,new,note\nant,,gone\nc,d', true)).toEqual({
      pairs: 'ant>|c>d',
      remarks: [],
    });
  });

  test.each([
    ['from,to\na,b', false, '1 is taken for a pair; if it names the columns, use --map-header'],
    ['new_name,old_name\na,b', false, '1 is taken for a pair'],
    ['a, b\nc, d', false, "1 has white space around 'b'"],
    ['abc,x\nc  ,d', false, "2 has white space around 'c'"],
    [
      'Renames,\nold,new\na,b',
      true,
      '2 is taken for a pair; if it names the columns, remove the rows',
    ],
    ['id,old,new\n1,a,b', false, '1 is taken for a pair'],
  ])('warns of %j', (list, hasHeader, message) => {
    expect(readAs(list, hasHeader).remarks).toEqual([expect.stringContaining(message)]);
  });
});

test.each(['ant\t\tbee', 'ant\t\t\tbee\ncat\t\t\tdog'])(
  '%j, aligned with tabs, deletes nothing',
  (list) => {
    expect(() => read(TSV, list)).toThrow("line 1 may delete 'ant' or replace it with 'bee'");
  },
);

test('quotes in a TSV that no spreadsheet would write draw a warning', () => {
  expect(read(TSV, `"use strict"\t'use strict'`).remarks).toEqual([
    expect.stringContaining('line 1 has quotes that are taken off'),
  ]);
});

test('the command reads a CSV with a mark and a header', () => {
  const options = { cwd: directory({ 'm.CSV': '\ufeffa;x\r\nb;c\r\n' }), input: 'ab' };
  expect(kmp(['replace', '--map=m.CSV', '--map-header'], options)).toMatchObject({
    stdout: 'ac',
    stderr: '',
  });
});

test('of a JSON key that comes twice the last value counts, with a warning', () => {
  const cwd = directory({ 'm.json': '{"a": "b",\r\n"b": "\\":",\n"\\u0061": "2"}' });
  expect(kmp(['replace', '--map=m.json'], { cwd, input: 'ab' })).toMatchObject({
    status: 0,
    stdout: '2":',
    stderr: expect.stringContaining("line 3 gives 'a' again"),
  });
});

test.each([
  ['{"a": "b",\n"b": null}', 'see line 2'],
  ['{"a": {"b": "c"}}', 'see line 1'],
  ['{"a": [], "b": "c"}', 'see line 1'],
  ['{"": "b"}', 'no empty key'],
  ['{"a": "\\ud83d"}', 'line 1 has half a surrogate pair'],
])('the JSON map %j is refused', (map, message) => {
  const options = { cwd: directory({ 'm.json': map }), input: 'a' };
  expect(kmp(['replace', '--map=m.json'], options)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
