// The options for text as people write it, in each operation and each form.
import { describe, expect, test } from 'vitest';
import { PARTS_MARKS } from '../../src/api/options.js';
import { compile, createRedactor } from '../../src/index.js';
import { runRound } from '../fuzz/streams.js';
import { cut } from '../support/oracles.js';
import { drive, encode, FORMS } from './drivers.js';

describe.each(Object.entries(FORMS))('%s', (_, form) => {
  const loose = { ignoreCase: 'unicode', normalize: 'NFKC', ignoreAccents: true, skip: '* ' };
  const text = 'a ＣA*fe\u0301 b';

  test.each([
    ['splitStream', ['café'], loose, text, 'a | b'],
    ['splitStream', ['e'], { ignoreAccents: true }, 'aébec', 'a|b|c'],
    ['splitStream', [','], { mode: 'merged' }, 'a,,,b,c', 'a|b|c'],
    ['replaceStream', ['café', 'tea'], loose, text, 'a tea b'],
    [
      'replaceStream',
      [
        ['ab', 'bc'],
        ['1', '2'],
      ],
      { mode: 'merged' },
      'abcab bc',
      '1 2',
    ],
    ['redactStream', ['café'], loose, text, 'a *** b'],
    ['redactStream', ['ass'], { except: ['class'] }, 'class ass', 'class ***'],
    ['untilStream', ['café'], { ...loose, keep: true }, text, 'a ＣA*fe\u0301'],
    ['untilStream', ['end'], { wholeWord: 'auto' }, 'bend 到end了', 'bend 到'],
  ])('%s(%j) with %j', async (name, parameters, options, input, expected) => {
    for (const chunks of [[input], cut(input, [1]), cut(encode(input), [1])]) {
      const outputs = await form.run(chunks, (streams, base) =>
        streams[name](...parameters, { ...base, ...options }),
      );
      const pieces = outputs.map((output) => Buffer.from(output));
      const output = name === 'splitStream' ? pieces.join('|') : String(Buffer.concat(pieces));
      expect(output).toBe(expected);
    }
  });

  test.each(Object.entries(loose))('a compiled needle takes no %s', (name, value) => {
    const create = () => form.streams.matchStream(compile('a'), { [name]: value });
    expect(create).toThrow('compiled already');
  });
});

test("a redactor keeps a compiled pattern's other options when it folds case fully", () => {
  const redact = (options) => {
    const redactor = createRedactor(compile('éa', { ignoreCase: true, ...options }));
    return String(Buffer.concat(drive(redactor, [encode('É-A ÉA xÉA')])));
  };
  expect(redact({ skip: '-' })).toBe('*** *** x***');
  expect(redact({ wholeWord: true })).toBe('É-A *** xÉA');
});

test("the command's option masks a secret that a mark follows", () => {
  const redactor = createRedactor('éq', { normalize: 'NFC', [PARTS_MARKS]: true });
  expect(drive(redactor, ['<éq\u0301>']).join('')).not.toContain('é');
});

test('any combination, in any chunking, gives what a naive search gives', async () => {
  for (let seed = 1; seed <= 120; seed++) await expect(runRound(seed)).resolves.toBeUndefined();
});
