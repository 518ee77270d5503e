// Linear time, shown by counting steps and not by a clock. A step is a read of the text or of a
// table, a unit copied to a kernel, or a comparison that a naive built-in makes.
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { ENGINES, loadEngine } from '../support/engines.js';
import { cut } from '../support/oracles.js';

const meter = vi.hoisted(() => ({
  left: Number.POSITIVE_INFINITY,
  spend(steps) {
    this.left -= steps;
    if (this.left >= 0) return;
    this.left = Number.POSITIVE_INFINITY;
    throw new Error('Not linear');
  },
}));

function metered(array) {
  return new Proxy(array, {
    get(target, key) {
      meter.spend(1);
      const value = target[key];
      return typeof value === 'function' && key !== 'constructor' ? value.bind(target) : value;
    },
  });
}

vi.mock('../../src/core/kmp.js', async (importOriginal) => {
  const kmp = await importOriginal();
  return { ...kmp, prefixTable: (...parameters) => metered(kmp.prefixTable(...parameters)) };
});

function naiveIndexOf(text, pattern, from = 0) {
  for (let start = from; start + pattern.length <= text.length; start++) {
    let matched = 0;
    while (matched < pattern.length && text[start + matched] === pattern[matched]) matched++;
    meter.spend(matched + 1);
    if (matched === pattern.length) return start;
  }
  return -1;
}

/** The library takes `charCodeAt` as it loads, so this copy of it is metered for good. */
async function loadMetered(engine) {
  const { charCodeAt } = String.prototype;
  String.prototype.charCodeAt = function (index) {
    meter.spend(1);
    return charCodeAt.call(this, index);
  };
  try {
    return await loadEngine(engine);
  } finally {
    String.prototype.charCodeAt = charCodeAt;
  }
}

/** Runs with the meter on, and gives the steps taken. Throws past the budget. */
function countSteps(run, budget) {
  const { indexOf, startsWith } = String.prototype;
  const indexOfBytes = Buffer.prototype.indexOf;
  String.prototype.indexOf = function (pattern, from) {
    return naiveIndexOf(this, pattern, from);
  };
  String.prototype.startsWith = function (pattern, start = 0) {
    return naiveIndexOf(this.slice(start, start + pattern.length), pattern) === 0;
  };
  Buffer.prototype.indexOf = function (pattern, from) {
    return naiveIndexOf(this, Buffer.from(typeof pattern === 'number' ? [pattern] : pattern), from);
  };
  meter.left = budget;
  try {
    run();
    return budget - meter.left;
  } finally {
    meter.left = Number.POSITIVE_INFINITY;
    Object.assign(String.prototype, { indexOf, startsWith });
    Buffer.prototype.indexOf = indexOfBytes;
  }
}

const fill = (unit, length) => unit.repeat(length / unit.length + 1).slice(0, length);

/** Each makes a text and a pattern from their lengths. */
const FAMILIES = {
  'an odd unit in the middle': (n, m) => [fill('a', n), `${fill('a', m / 2)}b${fill('a', m / 2)}`],
  'an odd unit at the end': (n, m) => [fill('a', n), `${fill('a', m)}b`],
  'matching everywhere': (n, m) => [fill('a', n), fill('a', m)],
  'runs one too short': (n, m) => [fill(`${fill('a', m - 1)}b`, n), fill('a', m)],
  'a broken period': (n, m) => [fill('ab', n), `${fill('ab', m)}aa`],
  'friendly and hostile by turns': (n, m) => [
    fill(fill('xyz', 9 * m) + fill('a', 9 * m), n),
    `${fill('a', m)}b`,
  ],
};

/** Ten times the text and the pattern: linear work grows 10 times, quadratic work 100 times. */
function expectLinear(family, search) {
  const [small, large] = [family(15_000, 150), family(150_000, 1500)];
  const steps = countSteps(() => search(...small), 1e9);
  expect(steps).toBeGreaterThan(0);
  countSteps(() => search(...large), 25 * steps);
}

describe('the check itself rejects', () => {
  test('a naive search', () => {
    const search = (text, pattern) => text.indexOf(pattern);
    expect(() => expectLinear(FAMILIES['an odd unit at the end'], search)).toThrow('Not linear');
  });

  test('a linear search that starts afresh after each match', async () => {
    const { compile } = await loadMetered(ENGINES[0]);
    const search = (text, pattern) => {
      const compiled = compile(pattern);
      for (let at = 0; at >= 0; ) at = compiled.indexOf(text, at + 1);
    };
    const family = (n, m) => FAMILIES['matching everywhere'](n / 30, m);
    expect(() => expectLinear(family, search)).toThrow('Not linear');
  });
});

// An array goes to plain KMP, whatever the runtime has.
test('one pattern is linear in an array', async () => {
  const { count } = await loadMetered(ENGINES[0]);
  for (const family of Object.values(FAMILIES)) {
    expectLinear(family, (text, pattern) =>
      count(metered([...text]), [...pattern], { overlap: true }),
    );
  }
});

describe.each(ENGINES)('with $name', (engine) => {
  let kmp: Awaited<ReturnType<typeof loadEngine>>;
  beforeAll(async () => {
    kmp = await loadMetered(engine);
    const { PatternKernel } = await import('../../src/simd/pattern-kernel.js');
    const { load } = PatternKernel.prototype;
    PatternKernel.prototype.load = function (text, start, length) {
      meter.spend(length);
      return load.call(this, text, start, length);
    };
  });

  test.runIf(engine.hasKernel && engine.hasBuffer)(
    'a tile full of near misses takes a few steps a unit',
    () => {
      const [text, pattern] = FAMILIES['an odd unit at the end'](4000, 127);
      for (const search of [kmp.count, kmp.indexOf, kmp.lastIndexOf]) {
        // Once the match is expected to be far, the built-in is not asked first.
        for (let turn = 0; turn < 150; turn++) search(text, pattern);
        expect(countSteps(() => search(text, pattern), 1e9)).toBeLessThan(30 * text.length);
      }
    },
  );

  test.each(Object.entries(FAMILIES))('one pattern is linear on %s', (_, family) => {
    for (const search of [
      (text, pattern) => kmp.indexOf(text, pattern),
      (text, pattern) => kmp.lastIndexOf(text, pattern),
      (text, pattern) => kmp.count(text, pattern, { overlap: true }),
      (text, pattern) => kmp.count(text, pattern, { overlap: true, ignoreCase: true }),
      (text, pattern) => kmp.count(Buffer.from(text), pattern, { overlap: true }),
      (text, pattern) => {
        const scanner = kmp.compile(pattern, { overlap: true }).scanner({ onText() {} });
        for (const chunk of cut(text, [7, 300])) scanner.push(chunk);
      },
    ]) {
      expectLinear(family, search);
    }
  });
});
