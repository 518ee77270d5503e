// A small view can keep a huge text alive, so nothing may hold on to a text that it has searched.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/install.js';

const PROGRAM = `
  import * as kmp from 'kmp-search';
  const SIZE = 2 ** 21;
  const head = 'a cat and a dog, then a Cat and a c'.padEnd(200, ' ca');
  const views = {
    string: () => Buffer.alloc(SIZE / 4, head).toString().slice(0, 100),
    bytes: () => Buffer.alloc(SIZE, head).subarray(0, 100),
  };
  const matchers = {
    pattern: () => kmp.compile('cat'),
    ignoreCase: () => kmp.compile('cat', { ignoreCase: true }),
    keywords: () => kmp.compileKeywords(['cat', 'dog']),
    single: () => kmp.compileKeywords(['cat']),
    merged: () => kmp.compileKeywords(['cat', 'dog'], { mode: 'merged' }),
    loose: () => kmp.compileKeywords(['cat', 'dog'], { wholeWord: true, ignoreAccents: true }),
  };
  const calls = {
    includes: (matcher, text) => matcher.includes(text),
    count: (matcher, text) => matcher.count(text),
    findAll: (matcher, text) => matcher.findAll(text),
    scanner(matcher, text) {
      const scanner = matcher.scanner({ onText() {} });
      scanner.push(text);
      scanner.end();
      return scanner;
    },
    push(matcher, text) {
      const scanner = matcher.scanner({ onText() {} });
      scanner.push(text);
      return scanner;
    },
  };
  function used() {
    gc(), gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  }
  const kept = [];
  const leaks = [];
  for (const [kind, view] of Object.entries(views)) {
    for (const [name, create] of Object.entries(matchers)) {
      // Each call has a matcher of its own, warm enough to have all that it will ever build.
      const pairs = Object.values(calls).map((call) => {
        const matcher = create();
        const text = kind === 'string' ? head : Buffer.from(head);
        for (let turn = 0; turn < 40; turn++) call(matcher, text);
        return [matcher, call];
      });
      const before = used();
      kept.push(pairs, pairs.map(([matcher, call]) => call(matcher, view())));
      if (used() - before > SIZE / 5) leaks.push(name + ', ' + kind);
    }
  }
  console.log(JSON.stringify(leaks));`;

test('no text is kept after a call', () => {
  const flags = ['--expose-gc', '--input-type=module', '--eval', PROGRAM];
  expect(JSON.parse(execFileSync(process.execPath, flags, { cwd: ROOT }))).toEqual([]);
});
