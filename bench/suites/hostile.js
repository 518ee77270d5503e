// Inputs made to defeat a filter or a naive search, beside a plain KMP loop.
import { count } from '../../dist/index.js';
import { MEBIBYTE, standalone } from '../corpus.js';
import { figure, printTable, race, target, times } from '../measure.js';
import { countWithIndexOf, plainKmp } from '../peers.js';

const SIZE = 2 * MEBIBYTE;
const LENGTHS = [10, 1000, 100_000];

const fill = (unit, length) => unit.repeat(Math.ceil(length / unit.length)).slice(0, length);

function fibonacciWord(length) {
  let [shorter, longer] = ['a', 'ab'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return longer.slice(0, length);
}

/** Each gives a text and a pattern for a pattern length. */
const FAMILIES = {
  '`a…aba…a` in `a…`': (m) => [fill('a', SIZE), `${fill('a', m / 2)}b${fill('a', m / 2 - 1)}`],
  '`aba…a` in `a…`': (m) => [fill('a', SIZE), `ab${fill('a', m - 2)}`],
  '`a…a`, matching everywhere': (m) => [fill('a', SIZE), fill('a', m)],
  '`a…a` in runs one too short': (m) => [fill(`${fill('a', m - 1)}b`, SIZE), fill('a', m)],
  '`abab…aa` in `abab…`': (m) => [fill('ab', SIZE), `${fill('ab', m - 2)}aa`],
  '`abcde…`, matching each period': (m) => [fill('abcde', SIZE), fill('abcde', m)],
  'A Fibonacci word in itself': (m) => [fibonacciWord(SIZE), fibonacciWord(m)],
};

export async function run() {
  const rows = [];
  const ratios = [];
  for (const [family, make] of Object.entries(FAMILIES)) {
    for (const [kind, convert] of Object.entries({ bytes: Buffer.from, string: standalone })) {
      const row = { Input: `${family}, ${kind}` };
      for (const length of LENGTHS) {
        const [text, pattern] = make(length).map((string) => convert(string));
        const { ours, plain } = await race({
          ours: () => count(text, pattern, { overlap: true }),
          plain: () => plainKmp(text, pattern),
        });
        ratios.push(plain / ours);
        row[`Pattern of ${figure(length)}`] = `${figure(ours)} ms (${times(plain / ours)})`;
      }
      rows.push(row);
    }
  }
  printTable('Hostile inputs of 2 MiB (our time, and our speed against a plain KMP loop)', rows);

  const quadratic = [];
  for (const [name, convert] of Object.entries({ Buffer: Buffer.from, String: standalone })) {
    const [text, pattern] = [convert(fill('a', SIZE)), convert(`ab${fill('a', 4000)}`)];
    const { ours, builtIn } = await race({
      ours: () => count(text, pattern),
      builtIn: () => countWithIndexOf(text, pattern),
    });
    quadratic.push({
      Peer: `\`${name}.indexOf\``,
      'Its time': figure(builtIn),
      Ours: figure(ours),
    });
  }
  printTable('`ab` and 4,000 `a`, in 2 MiB of `a` (ms)', quadratic);
  return [target('Hostile inputs, worst against plain KMP', Math.min(...ratios), { atLeast: 0.9 })];
}
