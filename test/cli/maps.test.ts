// Maps as people type them and as spreadsheets save them.
import { expect, test } from 'vitest';
import { parseCsv, parseTsv } from '../../src/cli/replace/table.js';
import { directory, kmp } from './kmp.js';

function read(parse, list, hasHeader = false) {
  const remarks = [];
  const entries = parse(list, hasHeader, (remark) => remarks.push(remark));
  return {
    pairs: entries.map(({ old, replacement }) => `${old}>${replacement}`).join('|'),
    remarks,
  };
}

test.each([
  ['a,b\r\n\r\n,\r\nc,\r\n', 'a>b|c>'],
  ['a;b\rc,d;e', 'a>b|c,d>e'],
  ['"a";"b,c"\n', 'a>b,c'],
  ['"a,""b""","c\r\nd",note\r\n', 'a,"b">c\nd'],
  ['5" disk,floppy', '5" disk>floppy'],
  ['a,b;c\nd;e,f,g', 'a,b>c|d>e,f,g'],
  ['sep=;\r\n1,5;2,5', '1,5>2,5'],
  ['a\tb\n', 'a>b'],
])('the CSV %j', (list, pairs) => {
  expect(read(parseCsv, list)).toEqual({ pairs, remarks: [] });
});

test.each([
  ['say "a"\tb\nc\t"d, ""e"""\n', 'say "a">b|c>d, "e"'],
  ['"\t\'\n\'\t"\n', '">\'|\'>"'],
  ['a\t"b\nc"\n', 'a>b\nc'],
  ['"a\tb"\tc\n', 'a\tb>c'],
  ['"a\tb"\t\n', 'a\tb>'],
  ['a\tb\tnote\nc\td\t\n', 'a>b|c>d'],
])('the TSV %j', (list, pairs) => {
  expect(read(parseTsv, list)).toEqual({ pairs, remarks: [] });
});

test('a header is skipped, and tells the delimiter', () => {
  expect(read(parseCsv, '\nalt;neu\n1,5;2,5\n', true)).toEqual({ pairs: '1,5>2,5', remarks: [] });
});

test.each([
  ['\n1,5;2,5\n', 'row 2 can be split at a comma or at a semicolon'],
  ['a;b\n\nc\n', 'row 3 is not the old text, a semicolon and the new text'],
  ['a,b\n,c\n', 'row 2 is not the old text'],
  ['a,b\n"c,d\n', 'row 2 has a quote that is not closed'],
])('%j is refused', (list, message) => {
  expect(() => read(parseCsv, list)).toThrow(message);
});

test.each([
  ['old,new\na,b', 'row 1 is taken for a pair; if it names the columns, use --map-header'],
  ['a,b\n1,000,c', 'row 2 has more cells than the first'],
  ['a, b\nc, d', 'each new text starts with a space'],
])('%j draws a remark', (list, message) => {
  expect(read(parseCsv, list).remarks).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['Renames,\nold,new\na,b', 'row 2 is taken for a pair; if it names the columns, remove the rows'],
  ['new,old\nb,a', 'row 1 names the new text first'],
])('%j draws a remark though it has a header', (list, message) => {
  expect(read(parseCsv, list, true).remarks).toEqual([expect.stringContaining(message)]);
});

test('the command reads a CSV with a mark and a header', () => {
  const options = { cwd: directory({ 'm.CSV': '\ufeffa;x\r\nb;c\r\n' }), input: 'ab' };
  expect(kmp(['replace', '--map=m.CSV', '--map-header'], options)).toMatchObject({
    stdout: 'ac',
    stderr: '',
  });
});

test('a key that a JSON map repeats draws a warning', () => {
  const options = {
    cwd: directory({ 'm.json': '{"a": "b", "b": "\\":", "\\u0061": "2"}' }),
    input: 'a',
  };
  expect(kmp(['replace', '--map=m.json'], options)).toMatchObject({
    status: 0,
    stdout: '2',
    stderr: "kmp: m.json: gives 'a' a second replacement; the last one is used\n",
  });
});
