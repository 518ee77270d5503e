// Counting one pattern at every size, beside the built-ins.
import { count } from '../../dist/index.js';
import { corpus, DRAWS, drawPatterns, REAL_TEXTS, userCorpus } from '../corpus.js';
import {
  figure,
  geometricMean,
  meanAndWorst,
  point,
  printTable,
  race,
  target,
  times,
} from '../measure.js';
import { countWithIndexOf, plainKmp } from '../peers.js';
import { cutPieces, formatSize, sumOver } from '../pieces.js';

/** Each size, with the least ratio to aim for on bytes and on strings. */
const SIZES = [
  [64, 1 / 1.3, 1 / 1.3],
  [2 ** 10, 2, 0.85],
  [2 ** 12, 2.5, 1.2],
  [2 ** 14, 4, 2],
  [2 ** 16, 5, 3],
  [2 ** 20, 6, 4],
  [2 ** 24, 6, 4],
];
const KINDS = { bytes: ['Bytes', '`Buffer.indexOf`'], string: ['Strings', '`String.indexOf`'] };
/** No real text here has this character, which is the built-ins' best case. */
const ABSENT = '\x01';

async function measure({ name, bytes, string }, kind, size) {
  const pieces = cutPieces(bytes, size, kind);
  const drawn = drawPatterns(string ?? bytes);
  const absent = string ? [ABSENT + drawn[2 * DRAWS], ABSENT + drawn[6 * DRAWS]] : [];
  const cases = [];
  for (const source of [...drawn, ...absent]) {
    const pattern = kind === 'bytes' ? Buffer.from(source) : source;
    const { ours, builtIn } = await race(
      {
        ours: () => sumOver(pieces, count, pattern),
        builtIn: () => sumOver(pieces, countWithIndexOf, pattern),
      },
      { rounds: 7 },
    );
    const speed = (pieces.length * Math.min(size, bytes.length)) / ours / 1e6;
    const isDrawn = drawn.includes(source);
    cases.push({ name, kind, size, source, isDrawn, speed, ratio: builtIn / ours });
  }
  return cases;
}

const meanOf = (cases, key) => geometricMean(cases.map((entry) => entry[key]));

/** A row with a cell for each size. */
function bySize(label, cases, summarise) {
  const cells = SIZES.map(([size]) => {
    const alike = cases.filter((entry) => entry.size === size);
    return [formatSize(size), alike.length > 0 ? summarise(alike) : ''];
  });
  return { '': label, ...Object.fromEntries(cells) };
}

export async function run(files) {
  const texts = files.length > 0 ? files.map(userCorpus) : REAL_TEXTS.map((name) => corpus(name));
  const cases = [];
  for (const kind of Object.keys(KINDS)) {
    // The engine is compiled for speed only after some thousands of calls.
    await measure(texts[0], kind, 2 ** 12);
    for (const text of texts) {
      for (const [size] of SIZES) {
        if (size < 2 * text.bytes.length) cases.push(...(await measure(text, kind, size)));
      }
    }
  }

  const results = [];
  for (const [place, [kind, [label, peer]]] of Object.entries(KINDS).entries()) {
    const all = cases.filter((entry) => entry.kind === kind);
    const drawn = all.filter(({ isDrawn }) => isDrawn);
    const ratio = (alike) => meanAndWorst(alike.map((entry) => entry.ratio));
    printTable(`\`count\` in ${label.toLowerCase()}, against ${peer}: the mean (and the worst)`, [
      bySize('**All texts**', drawn, (alike) => `**${ratio(alike)}**`),
      ...texts.map(({ name }) =>
        bySize(
          name,
          drawn.filter((entry) => entry.name === name),
          ratio,
        ),
      ),
      bySize(
        'Patterns of 2 to 4',
        drawn.filter(({ source }) => source.length <= 4),
        ratio,
      ),
      bySize(
        'Patterns of 32 and 64',
        drawn.filter(({ source }) => source.length >= 32),
        ratio,
      ),
      bySize(
        'The first unit is absent',
        all.filter(({ isDrawn }) => !isDrawn),
        ratio,
      ),
      bySize('Our GB/s of UTF-8', drawn, (alike) => figure(meanOf(alike, 'speed'))),
    ]);
    if (files.length > 0) continue;
    for (const [size, ...aims] of SIZES) {
      const mean = meanOf(
        drawn.filter((entry) => entry.size === size),
        'ratio',
      );
      const work = `${label} of ${formatSize(size)}, against ${peer}`;
      results.push(target(work, mean, { atLeast: aims[place] }), point(kind, size, mean));
    }
  }
  if (files.length === 0) await measureUnusual();
  return results;
}

/** Texts on which the guess at rare bytes is wrong, or on which no byte is rare. */
async function measureUnusual() {
  const rows = [];
  for (const name of ['Capitals', 'Numbers', 'DNA', 'Random']) {
    const text = corpus(name, 2 ** 22);
    const cases = (await measure(text, 'bytes', 2 ** 20)).filter(({ isDrawn }) => isDrawn);
    const pattern = Buffer.from(cases[4 * DRAWS].source);
    const { ours, plain } = await race({
      ours: () => count(text.bytes, pattern, { overlap: true }),
      plain: () => plainKmp(text.bytes, pattern),
    });
    rows.push({
      Text: name,
      'GB/s': figure(meanOf(cases, 'speed')),
      'Against `Buffer.indexOf`': times(meanOf(cases, 'ratio')),
      'Against plain KMP, 8 bytes': times(plain / ours),
    });
  }
  printTable('`count` in 1 MiB of other bytes', rows);
}
