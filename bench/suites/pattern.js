// Counting one pattern in large texts, beside the built-ins and a plain KMP loop.
import { count } from '../../dist/index.js';
import { corpus, DRAWS, drawPatterns, LENGTHS, REAL_TEXTS, userCorpus } from '../corpus.js';
import { figure, geometricMean, printTable, race, target, times } from '../measure.js';
import { countWithIndexOf, countWithRegExp, escapeRegExp, plainKmp } from '../peers.js';

/** No real text here has this character. */
const ABSENT = '\x01';

const tile = Buffer.alloc(65536);

/** What any WebAssembly search must do first, and so the speed that it cannot pass. */
function copyTiles(text) {
  for (let start = 0; start < text.length; start += tile.length) {
    if (typeof text === 'string') tile.write(text.slice(start, start + tile.length), 'latin1');
    else tile.set(text.subarray(start, start + tile.length));
  }
}

async function measure({ name, bytes, string }, kind) {
  const text = kind === 'bytes' ? bytes : string;
  const convert = kind === 'bytes' ? (pattern) => Buffer.from(pattern) : (pattern) => pattern;
  const drawn = drawPatterns(string ?? bytes);
  const absent = string ? [ABSENT + drawn[2 * DRAWS], ABSENT + drawn[6 * DRAWS]] : [];
  const cases = [];
  for (const source of [...drawn, ...absent]) {
    const pattern = convert(source);
    const { ours, builtIn } = await race({
      ours: () => count(text, pattern),
      builtIn: () => countWithIndexOf(text, pattern),
    });
    cases.push({
      name,
      kind,
      source,
      length: source.length,
      ours,
      builtIn,
      isDrawn: drawn.includes(source),
    });
  }
  const pattern = convert(drawn[4 * DRAWS]);
  const { plain } = await race({
    ours: () => count(text, pattern, { overlap: true }),
    plain: () => plainKmp(text, pattern),
  });
  // Timed in turns with a built-in, as our search is, so that the caches are in the same state.
  const { copy } = await race({
    copy: () => copyTiles(text),
    builtIn: () => void countWithIndexOf(text, pattern),
  });
  const speed = (milliseconds) => figure(bytes.length / milliseconds / 1e6);
  const mean = (key) => geometricMean(cases.filter((c) => c.isDrawn).map((c) => c[key]));
  const row = {
    Text: `${name}, ${kind}`,
    'kmp-search': speed(mean('ours')),
    'Built-in': speed(mean('builtIn')),
    'Plain KMP': speed(plain),
    'Copy alone': speed(copy),
    Ratio: times(mean('builtIn') / mean('ours')),
    'Worst case': times(Math.min(...cases.map(ratioOf))),
  };
  return { cases, row };
}

const ratioOf = ({ ours, builtIn }) => builtIn / ours;

async function measureIgnoringCase({ name, string }) {
  const ratios = [];
  for (const pattern of drawPatterns(string)) {
    const expression = new RegExp(escapeRegExp(pattern), 'gi');
    const { ours, regExp } = await race({
      ours: () => count(string, pattern, { ignoreCase: true }),
      regExp: () => countWithRegExp(string, expression),
    });
    ratios.push(regExp / ours);
  }
  return { name, ratios };
}

export async function run(files) {
  const sources = files.length > 0 ? files : [...REAL_TEXTS, 'DNA', 'Random'];
  const rows = [];
  const cases = [];
  const folded = [];
  for (const source of sources) {
    const text = files.length > 0 ? userCorpus(source) : corpus(source);
    for (const kind of text.string ? ['bytes', 'string'] : ['bytes']) {
      const result = await measure(text, kind);
      rows.push(result.row);
      cases.push(...result.cases);
    }
    if (REAL_TEXTS.includes(source)) folded.push(await measureIgnoringCase(text));
  }
  printTable('Counting one pattern (GB/s of UTF-8)', rows);
  const worst = cases.toSorted((left, right) => ratioOf(left) - ratioOf(right)).slice(0, 8);
  printTable(
    'The closest cases',
    worst.map((entry) => ({
      Text: `${entry.name}, ${entry.kind}`,
      Pattern: `\`${JSON.stringify(String(entry.source)).replace(/[|`]/g, '?')}\``,
      Ratio: times(ratioOf(entry)),
    })),
  );
  if (files.length > 0) return [];

  printTable(
    '`ignoreCase` on strings, against a `RegExp` with the `i` flag',
    folded.map(({ name, ratios }) => ({
      Text: name,
      Ratio: times(geometricMean(ratios)),
      'Worst case': times(Math.min(...ratios)),
    })),
  );
  const real = cases.filter(({ name }) => REAL_TEXTS.includes(name));
  printTable(
    'The ratio on real text, by the length of the pattern in characters',
    ['bytes', 'string'].map((kind) => ({
      Text: kind,
      ...Object.fromEntries(
        LENGTHS.map((length) => {
          const alike = real.filter((c) => c.isDrawn && c.kind === kind && c.length === length);
          return [` ${length}`, times(geometricMean(alike.map(ratioOf)))];
        }),
      ),
    })),
  );
  const mean = (kind) =>
    geometricMean(real.filter((c) => c.isDrawn && c.kind === kind).map(ratioOf));
  return [
    target('Bytes, against `Buffer.indexOf`', mean('bytes'), { atLeast: 4 }),
    target('Bytes, the further goal', mean('bytes'), { atLeast: 8 }),
    target('Strings, against `String.indexOf`', mean('string'), { atLeast: 3 }),
    target('Strings, the further goal', mean('string'), { atLeast: 6 }),
    target('The worst single case on real text', Math.min(...real.map(ratioOf)), { atLeast: 0.8 }),
    target(
      '`ignoreCase`, against `RegExp`',
      geometricMean(folded.flatMap(({ ratios }) => ratios)),
      {
        atLeast: 3,
      },
    ),
  ];
}
