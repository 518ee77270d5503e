// What is special to the forms without a stream. chunking.test.ts compares them with the streams.
import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { createRedactor, createReplacer, createSplitter, createStopper } from '../../src/index.js';
import { encode } from './drivers.js';

test('each call gives what has become certain', () => {
  const redactor = createRedactor('hunter2');
  expect(redactor.push('pw=hun')).toEqual(['pw=']);
  expect(redactor.push('ter2!')).toEqual(['***!']);
  expect(redactor.end()).toEqual([]);
});

test('a stopper has its stop, announces it once, and then gives nothing', () => {
  const onStop = vi.fn();
  const stopper = createStopper(['never', 'END'], { keep: true, onStop });
  expect([stopper.push('ok E'), stopper.stop]).toEqual([['ok '], undefined]);
  expect(stopper.push('ND!')).toEqual(['END']);
  expect(stopper.stop).toEqual({ start: 3, end: 6, keywordIndex: 1 });
  expect([stopper.push('never'), stopper.end()]).toEqual([[], []]);
  expect(onStop.mock.calls).toEqual([[stopper.stop]]);
});

test('ending twice does nothing, and pushing after it is an error', () => {
  const splitter = createSplitter(',');
  splitter.push('a');
  expect([splitter.end(), splitter.end()]).toEqual([['a'], []]);
  expect(() => splitter.push('b')).toThrow('The input has ended');
  expect(createSplitter(',').end()).toEqual([]);
});

test('a chunk that is no text is refused, and costs nothing', () => {
  const redactor = createRedactor('ab');
  redactor.push('a');
  expect(() => redactor.push(null)).toThrow('The chunk is null; use a string or a Uint8Array');
  expect(redactor.push('b')).toEqual(['***']);
});

test('after any other failure nothing passes', () => {
  for (const redactor of [
    createRedactor(encode('a')),
    createRedactor('a', { mask: encode('*') }),
  ]) {
    expect(() => redactor.push('a')).toThrow(TypeError);
    expect(() => redactor.push('a')).toThrow(TypeError);
    expect(() => redactor.end()).toThrow(TypeError);
  }
});

test('the records before one that is too long come out, and then the error', () => {
  const splitter = createSplitter('\n', { maxLength: 3 });
  expect(splitter.push('a\nlonger\nb\n')).toEqual(['a']);
  expect(() => splitter.end()).toThrow('A record is longer than 3');
  expect(() => createSplitter('\n', { maxLength: 3 }).push('longer')).toThrow(RangeError);
});

test('a replacement can neither be async nor push to its own replacer', () => {
  const failing = createReplacer('a', () => Promise.reject(new Error('later')));
  expect(() => failing.push('a')).toThrow('only replaceStream can wait');
  const replacer = createReplacer('a', () => replacer.push('a'));
  expect(() => replacer.push('a')).toThrow('A callback cannot push');
});

test('they work where there are no streams', () => {
  const program = `
    for (const name of Object.getOwnPropertyNames(globalThis)) {
      if (/Stream|^Buffer$/.test(name)) delete globalThis[name];
    }
    const { createRedactor } = await import('kmp-search');
    console.log(createRedactor('hunter2', { encoded: true }).push('aHVudGVyMg==.')[0]);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program]);
  expect(String(output)).toBe('***.\n');
});
