// What the Web and Node forms do alike.
import { describe, expect, test } from 'vitest';
import { compile, compileKeywords } from '../../src/index.js';
import { cut } from '../support/oracles.js';
import { collect, encode, endless, FORMS, settle } from './drivers.js';

describe.each(Object.entries(FORMS))('%s', (_, form) => {
  const { streams, forStrings, connect } = form;
  const { matchStream, splitStream, replaceStream, redactStream, untilStream } = streams;

  const run = (chunks, name, parameters, options) =>
    form.run(chunks, (_, base) => streams[name](...parameters, { ...base, ...options }));
  const rewrite = async (...parameters) => (await run(...parameters)).join('');

  /** What has come out while the source is still open after these chunks. */
  async function soFar(chunks, stream) {
    async function* source() {
      yield* chunks;
      await new Promise(() => {});
    }
    const outputs = [];
    let hasEnded = false;
    collect(connect(source(), stream), outputs).then(() => {
      hasEnded = true;
    });
    await settle();
    return outputs.join('') + (hasEnded ? '<end>' : '');
  }

  describe('inputs that other libraries get wrong', () => {
    test('split', async () => {
      expect(await run(['xaa', 'aby'], 'splitStream', ['aab'])).toEqual(['xa', 'y']);
      expect(await run(['a----b'], 'splitStream', ['--'])).toEqual(['a', '', 'b']);
    });

    test.each([String, encode])('a record in 100,000 chunks', async (toChunk) => {
      const chunks = [...Array(100_000).fill(toChunk('x')), toChunk('\n')];
      const records = await run(chunks, 'splitStream', ['\n']);
      expect(records.map((record) => Buffer.from(record).toString())).toEqual(['x'.repeat(1e5)]);
    });

    test('replace', async () => {
      expect(await rewrite(['1a', 'c2'], 'replaceStream', ['ab', 'X'])).toBe('1ac2');
      expect(await rewrite(['aaa', 'a'], 'replaceStream', ['a', 'X'], { limit: 1 })).toBe('Xaaa');
      let calls = 0;
      const slowerFirst = async () => {
        const number = calls++;
        if (number === 0) await settle();
        return `<${number}>`;
      };
      expect(await rewrite(['a-a'], 'replaceStream', ['a', slowerFirst])).toBe('<0>-<1>');
    });

    test.each([[['89ff00']], [['636166c3', 'a9']]])('bytes %j pass unchanged', async (chunks) => {
      const bytes = chunks.map((hex) => Buffer.from(hex, 'hex'));
      const outputs = await run(bytes, 'replaceStream', ['zz', 'X']);
      expect(Buffer.concat(outputs).toString('hex')).toBe(chunks.join(''));
    });

    test('until', async () => {
      expect(await rewrite(['1 <n'], 'untilStream', ['<note>'])).toBe('1 <n');
      for (const size of [1, 2, 3, 4]) {
        const stops = [];
        const options = { onStop: (match) => stops.push(match) };
        expect(await rewrite(cut('abcd', [size]), 'untilStream', [['cd', 'b']], options)).toBe('a');
        expect(stops).toEqual([{ start: 1, end: 2, keywordIndex: 1 }]);
        expect(await rewrite(cut('abc', [size]), 'untilStream', [['b', 'abc']])).toBe('a');
        expect(await rewrite(cut('xabc', [size]), 'untilStream', [['c', 'abc']])).toBe('x');
      }
    });

    test('redact', async () => {
      expect(await rewrite(['pw=hun', 'ter2\n'], 'redactStream', ['hunter2'])).toBe('pw=***\n');
      expect(await rewrite(['k1\n', 'k2 k1'], 'redactStream', ['k1\nk2'])).toBe('*** k1');
      expect(await rewrite(['abcdef'], 'redactStream', [['abcd', 'cdef']])).toBe('***');
      expect(await rewrite(['ababa!'], 'redactStream', [compile('aba')])).toBe('***!');
    });
  });

  test('text leaves as soon as it cannot be part of a match, and no sooner', async () => {
    const think = () => replaceStream('</think>', '', forStrings);
    expect(await soFar(['hello world'], think())).toBe('hello world');
    expect(await soFar(['hello </th'], think())).toBe('hello ');
    expect(await soFar(['hello </th', 'e'], think())).toBe('hello </the');
    expect(await soFar(['pw=hunter'], redactStream('hunter2', forStrings))).toBe('pw=');
    expect(await soFar(['pw=hunter2'], redactStream('hunter2', forStrings))).toBe('pw=***');
    expect(await soFar(['ok E'], untilStream('END', forStrings))).toBe('ok ');
    expect(await soFar(['ok E', 'N', 'D!'], untilStream('END', forStrings))).toBe('ok <end>');
    expect(await soFar(['a\nb'], splitStream('\n', forStrings))).toBe('a');
  });

  test('nothing is held back after the limit, or behind a pending replacement', async () => {
    const once = () => replaceStream('ab', 'X', { ...forStrings, limit: 1 });
    expect(await soFar(['ab a'], once())).toBe('X a');
    expect(await soFar(['ab', ' a'], once())).toBe('X a');
    const pending = replaceStream('ab', () => new Promise(() => {}), forStrings);
    expect(await soFar(['1 ab 2'], pending)).toBe('1 ');
  });

  test('the bytes between matches are copied exactly, whatever their number', async () => {
    const gaps = [...Array(700).keys(), 2047, 2048, 1, 9000, 9000].map((length) =>
      Uint8Array.from({ length }, (_, index) => 128 + ((7 * index + length) % 128)),
    );
    const joinWith = (glue) => Buffer.concat(gaps.flatMap((gap) => [gap, encode(glue)]));
    const glue = 'a replacement of some length';
    const outputs = await run(cut(joinWith('-'), [70_001]), 'replaceStream', ['-', glue]);
    expect(Buffer.concat(outputs).equals(joinWith(glue))).toBe(true);
  });

  test('compiled matchers and any iterable are needles', async () => {
    const needles = [
      compile('b'),
      compileKeywords(['B'], { ignoreCase: true }),
      new Set(['b']),
      encode('b'),
    ];
    for (const needle of needles) {
      const matches = await run([encode('ab')], 'matchStream', [needle]);
      expect(matches).toEqual([{ start: 1, end: 2, keywordIndex: 0 }]);
    }
    const overlapping = await run(['a', 'aa', 'a'], 'matchStream', ['aa'], { overlap: true });
    expect(overlapping.map(({ start }) => start)).toEqual([0, 1, 2]);
  });

  test.each([1, 3, 100])('maxLength does not depend on chunks of %i', async (size) => {
    const chunks = cut('ab--abc--abcd--a', [size]);
    expect(await run(chunks, 'splitStream', ['--'], { maxLength: 4 })).toHaveLength(4);
    await expect(run(chunks, 'splitStream', ['--'], { maxLength: 3 })).rejects.toThrow(
      'A record is longer than 3 UTF-16 units; check the delimiter, or raise maxLength',
    );
    const kept = run(chunks, 'splitStream', ['--'], { maxLength: 5, keep: 'end' });
    await expect(kept).rejects.toThrow(RangeError);
  });

  test.each([1, 2, 100])('a long record is skipped or truncated, in chunks of %i', async (size) => {
    const split = (text, overflow) =>
      run(cut(text, [size]), 'splitStream', ['\n'], { maxLength: 3, overflow });
    expect(await split('a\nlonger\nb', 'skip')).toEqual(['a', 'b']);
    expect(await split('a\nlonger\nb', 'truncate')).toEqual(['a', 'lon', 'b']);
    expect(await split('ab😀\n\na😀b', 'truncate')).toEqual(['ab', '', 'a😀']);
  });

  test('a truncated record does not wait for its delimiter', async () => {
    const options = { ...forStrings, maxLength: 3, overflow: 'truncate' };
    expect(await soFar(['lon', 'ger'], splitStream('\n', options))).toBe('lon');
  });

  test('a skipped record may be longer than any string', async () => {
    const chunks = [...Array(600).fill('x'.repeat(2 ** 20)), '\nb'];
    const options = { maxLength: 3, overflow: 'skip' };
    const records = await collect(connect(chunks, splitStream('\n', options)));
    expect(records.map(String)).toEqual(['b']);
  });

  test('the stop can be kept', async () => {
    expect(await rewrite(['ok E', 'ND!'], 'untilStream', ['END'], { keep: true })).toBe('ok END');
  });

  test('an endless record fails at 64 MiB, and releases the source', async () => {
    const source = endless([], new Uint8Array(2 ** 20));
    await expect(collect(connect(source, splitStream('\n')))).rejects.toThrow('67108864 bytes');
    await settle();
    expect(source.taken).toBeLessThan(70);
    expect(source.isReleased).toBe(true);
  });

  describe('backpressure', () => {
    async function takeOne(source, stream) {
      const outputs = connect(source, stream)[Symbol.asyncIterator]();
      const { value } = await outputs.next();
      await settle();
      await outputs.return();
      await settle();
      return value;
    }

    test('reaches the source, and so does cancelling', async () => {
      const source = endless([], 'a line\n'.repeat(10_000));
      await takeOne(source, splitStream('\n'));
      expect(source.taken).toBeLessThan(5);
      expect(source.isReleased).toBe(true);
    });

    test('works inside one chunk whose output would be 1 TiB', async () => {
      const large = 'x'.repeat(2 ** 20);
      let calls = 0;
      const counted = () => {
        calls++;
        return large;
      };
      for (const replacement of [large, counted]) {
        const source = endless([], encode('a'.repeat(2 ** 20)));
        const first = await takeOne(source, replaceStream('a', replacement));
        expect(first.length).toBeLessThanOrEqual(2 * large.length);
      }
      expect(calls).toBeLessThan(5);
    });

    test('works inside one chunk that has a billion matches', async () => {
      const nested = Array.from({ length: 1000 }, (_, index) => 'a'.repeat(index + 1));
      const source = endless([], 'a'.repeat(2 ** 20));
      const first = await takeOne(source, matchStream(nested, { overlap: true }));
      expect(first).toEqual({ start: 0, end: 1, keywordIndex: 0 });
    });

    test('loses nothing, however long the reader waits', async () => {
      const text = 'a-'.repeat(20_000);
      const outputs = [];
      for await (const output of connect([text, text], replaceStream('a', 'b'.repeat(30)))) {
        outputs.push(Buffer.from(output));
        await settle();
      }
      expect(Buffer.concat(outputs).toString()).toBe(`${'b'.repeat(30)}-`.repeat(40_000));
    });

    test('cancelling does not wait for a pending replacement', async () => {
      const source = endless(['1 ab']);
      await takeOne(
        source,
        replaceStream('ab', () => new Promise(() => {})),
      );
      expect(source.isReleased).toBe(true);
    });
  });

  describe('errors', () => {
    const failure = new Error('failure');
    const fail = () => {
      throw failure;
    };

    test.each([
      ['a replacement', () => replaceStream('b', fail)],
      ['an async replacement', () => replaceStream('b', async () => fail())],
      ['onStop', () => untilStream('b', { onStop: fail })],
    ])('from %s reach the reader, and release the source', async (_, create) => {
      const source = endless(['abc']);
      await expect(collect(connect(source, create()))).rejects.toBe(failure);
      await settle();
      expect(source.isReleased).toBe(true);
    });

    test('from the source reach the reader, and what was held back stays in', async () => {
      async function* source() {
        yield 'pw=hunter';
        await settle();
        fail();
      }
      const outputs = [];
      const stream = connect(source(), redactStream('hunter2', forStrings));
      await expect(collect(stream, outputs)).rejects.toBe(failure);
      expect(outputs).toEqual(['pw=']);
    });

    test('a replacement of the wrong type is named', async () => {
      for (const replacement of [() => 1, async () => 1]) {
        await expect(run(['a'], 'replaceStream', ['a', replacement])).rejects.toThrow(
          'the replacement is a number',
        );
      }
      await expect(run(['a'], 'redactStream', ['a'], { mask: encode('*') })).rejects.toThrow(
        'The text is a string and the mask is a Uint8Array',
      );
    });

    test.each([
      [() => matchStream(''), RangeError, 'The pattern is empty'],
      [() => splitStream(compile('')), RangeError, 'The pattern is empty'],
      [() => redactStream(['a', '']), RangeError, 'Keyword 1 is empty'],
      [() => redactStream(['a', 'b', ''], { encoded: true }), RangeError, 'leave secret 2 out'],
      [() => untilStream(new Set(['a', encode('')])), RangeError, 'leave stop 1 out'],
      [() => splitStream('a', { overflow: 'drop' }), RangeError, 'one of error, skip, truncate'],
      [() => redactStream(undefined), TypeError, 'The needle is undefined'],
      [() => redactStream([undefined]), TypeError, 'Keyword 0 is undefined; secret 0'],
      [() => matchStream(/a/), TypeError, 'The needle is a RegExp'],
      [() => matchStream(compile('a'), { ignoreCase: true }), TypeError, 'compiled already'],
      [() => matchStream('a', { overlap: true, mode: 'first' }), TypeError, 'give only one'],
      [() => matchStream('a', { ignorecase: true }), TypeError, 'Unknown option "ignorecase"'],
      [() => redactStream('a', '***'), TypeError, 'The options are a string'],
      [() => redactStream('a', { mask: 1 }), TypeError, 'The mask option is a number'],
      [() => splitStream('a', { overlap: true }), TypeError, 'do not overlap'],
      [() => splitStream('a', { keep: true }), TypeError, 'use one of start, end'],
      [() => splitStream('a', { maxLength: Number.NaN }), RangeError, 'maxLength option is NaN'],
      [() => replaceStream('a'), TypeError, 'The replacement is undefined'],
      [() => replaceStream(['a', 'b'], ['c']), RangeError, '1 replacements for 2 keywords'],
      [() => replaceStream('a', 'b', { limit: -1 }), RangeError, 'The limit option is -1'],
      [() => untilStream('a', { onStop: 1 }), TypeError, 'use a function'],
    ])('a wrong argument throws at once: %s', (create, type, message) => {
      expect(create).toThrow(type);
      expect(create).toThrow(message);
    });
  });
});
