import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allocateBytes, compileKeywords, count, replaceAll, split } from '../../src/index.js';
import { ROOT } from '../support/install.js';

const runAlone = (program) =>
  execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', program], {
    cwd: ROOT,
    encoding: 'utf8',
  });

test('it is an ordinary array to everything else', () => {
  const path = new URL(import.meta.url);
  const file = readFileSync(path);
  const bytes = allocateBytes(file.length);
  const descriptor = openSync(path, 'r');
  readSync(descriptor, bytes);
  closeSync(descriptor);
  expect(bytes).toStrictEqual(new Uint8Array(file));
  expect(split(bytes, '\n')).toHaveLength(file.toString().split('\n').length);
  expect(replaceAll(bytes, 'test', 'test')).toStrictEqual(bytes);
  const keywords = compileKeywords(['bytes', 'file']);
  expect(keywords.findAll(bytes)).toEqual(keywords.findAll(file));
  expect(allocateBytes(0)).toStrictEqual(new Uint8Array(0));
});

test('thousands of arrays stay apart, and stay whole through searches', () => {
  const lengths = [700, 5000, 131_072, 140_000];
  const arrays = Array.from({ length: 10_000 }, (_, index) => {
    const bytes = allocateBytes(lengths[index % 4]);
    const mark = Buffer.from(`no. ${index};`);
    bytes.set(mark);
    bytes.set(mark, bytes.length - mark.length);
    return bytes;
  });
  const counts = arrays.map(
    (bytes, index) =>
      count(bytes.subarray(0, 350), `no. ${index};`) + count(bytes.subarray(-350), `no. ${index};`),
  );
  expect(new Set(counts)).toEqual(new Set([2]));
});

test('its whole buffer can be searched, and no search leaves anything there', () => {
  const whole = Buffer.from(allocateBytes(200_000).buffer);
  const sizes = [9000, 70_000, whole.length];
  const views = sizes.flatMap((size) => [whole.subarray(0, size), whole.subarray(-size)]);
  for (const filler of ['\0', 'one note, no tone; ']) {
    const copy = Buffer.from(whole.fill(filler));
    for (const view of [...views, whole.subarray(20_000, 90_000)]) {
      for (const pattern of ['note', 'one secret', '\0\0']) {
        const expected = view.toString('latin1').split(pattern).length - 1;
        expect(count(view, pattern, { ignoreCase: true })).toBe(expected);
        expect(count(view, pattern)).toBe(expected);
      }
    }
    expect(whole.equals(copy)).toBe(true);
  }
});

test('its memory is collected, and can then be had again', () => {
  const program = `
    import { allocateBytes } from 'kmp-search';
    import { setTimeout } from 'node:timers/promises';
    const isPlain = (bytes) => bytes.buffer.byteLength === bytes.length;
    let arrays = [];
    do arrays.push(allocateBytes(200_000));
    while (!isPlain(arrays.at(-1)));
    const first = new WeakRef(arrays[0].buffer);
    arrays = [];
    for (let turn = 0; turn < 5; turn++) gc(), await setTimeout(1);
    console.log(first.deref() === undefined, isPlain(allocateBytes(200_000)));`;
  expect(runAlone(program)).toBe('true false\n');
});

test.each([
  ['8', TypeError, 'a string'],
  [-1, RangeError, 'whole number'],
  [1.5, RangeError, 'whole number'],
  [Number.NaN, RangeError, 'whole number'],
  [2 ** 50, RangeError, /length|allocation/],
])('the length %s is refused', (length, type, message) => {
  expect(() => allocateBytes(length)).toThrow(type);
  expect(() => allocateBytes(length)).toThrow(message);
});
