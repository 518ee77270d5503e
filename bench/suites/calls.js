// Every call for one pattern over a grid of texts, and loops over close matches. Set-up costs and
// wrong guesses show here, so the worst cell stands beside each mean.
import * as kmp from '../../dist/index.js';
import { corpus, MEBIBYTE, standalone } from '../corpus.js';
import { calls, SIZES, texts } from '../grid.js';
import {
  figure,
  geometricMean,
  meanAndWorst,
  printTable,
  race,
  target,
  times,
} from '../measure.js';
import { formatSize } from '../pieces.js';

const { indexOf } = kmp;
/** How many of the cells that are furthest from their aim are named. */
const WORST_SHOWN = 10;

function loopOver(text, search) {
  let found = 0;
  for (let at = search(text, 0); at >= 0; at = search(text, at + 1)) found++;
  return found;
}

async function measureLoops() {
  const { bytes, string } = corpus('English', MEBIBYTE);
  const rows = [];
  const ratios = [];
  for (const [label, text, convert] of [
    ['Bytes', bytes, Buffer.from],
    ['Strings', string, standalone],
  ]) {
    const row = { Text: label };
    for (const word of ['e', 'th', 'the', 'that', 'nation', 'Congress']) {
      const pattern = convert(word);
      const { ours, builtIn } = await race({
        ours: () => loopOver(text, (text, from) => indexOf(text, pattern, from)),
        builtIn: () => loopOver(text, (text, from) => text.indexOf(pattern, from)),
      });
      ratios.push(builtIn / ours);
      row[`\`${word}\``] = times(builtIn / ours);
    }
    rows.push(row);
  }
  printTable('A loop of `indexOf` over the matches in English, against the built-in', rows);
  return target('A loop over close matches, worst', Math.min(...ratios), { atLeast: 0.5 });
}

async function measureGrid() {
  const all = [...texts()];
  const cells = calls(kmp).flatMap((call) =>
    all
      .filter((text) => call.kinds.includes(text.kind))
      .flatMap((text) => text.patterns.map((pattern) => ({ call, text, pattern }))),
  );
  const contenders = ({ call, text, pattern }) =>
    call.contenders(text.pieces, text.kind === 'bytes' ? Buffer.from(pattern) : pattern);
  // As in a real program, the code has met every kind of text before any is timed.
  for (const cell of cells) if (cell.text.size < MEBIBYTE) contenders(cell).ours();
  for (const cell of cells) {
    Object.assign(cell, await race(contenders(cell), { rounds: 4, sample: 0.3 }));
  }
  // So short a race can be spoilt by one slow moment, so a cell that falls short is run again.
  for (const cell of cells.filter(({ call, ours, peer }) => peer / ours < call.aim)) {
    const { ours, peer } = await race(contenders(cell), { rounds: 8, sample: 1 });
    Object.assign(cell, { ours: Math.min(ours, cell.ours), peer: Math.min(peer, cell.peer) });
  }
  return cells.map((cell) => ({ ...cell, ratio: cell.peer / cell.ours }));
}

const ratiosOf = (cells, isAmong) => cells.filter(isAmong).map(({ ratio }) => ratio);

function printGrid(cells) {
  const rowOf = ({ call, text }) => `${call.label}, ${text.kind === 'bytes' ? 'bytes' : 'strings'}`;
  const rows = [...new Set(cells.map(rowOf))].map((row) => {
    const bySize = SIZES.map((size) => [
      formatSize(size),
      meanAndWorst(ratiosOf(cells, (cell) => rowOf(cell) === row && cell.text.size === size)),
    ]);
    return { '': row, ...Object.fromEntries(bySize) };
  });
  printTable('Every call, against the built-in or a `RegExp`: the mean (and the worst cell)', rows);

  const worst = cells.toSorted((a, b) => a.ratio / a.call.aim - b.ratio / b.call.aim);
  printTable(
    'The worst cells (ns for one call)',
    worst.slice(0, WORST_SHOWN).map(({ call, text, pattern, ours, peer, ratio }) => ({
      Call: call.label,
      Text: `${formatSize(text.size)} of ${text.name}`,
      Pattern: `\`${JSON.stringify(pattern).slice(1, -1)}\``,
      Ours: figure((1e6 * ours) / text.pieces.length),
      Peer: figure((1e6 * peer) / text.pieces.length),
      Speed: times(ratio),
    })),
  );
}

function gridTargets(cells) {
  const find = (label, name, size, pattern) =>
    cells.filter(
      (cell) =>
        cell.call.label.startsWith(label) &&
        cell.text.name === name &&
        cell.text.size === size &&
        (!pattern || cell.pattern === pattern),
    );
  const mean = (...query) => geometricMean(find(...query).map(({ ratio }) => ratio));
  const [[capital], [small]] = ['Netflix', 'netflix'].map((word) =>
    find('`count`', 'Chinese', MEBIBYTE, word),
  );
  const [blankLine] = find('`count`', 'wide English', MEBIBYTE, '\r\n\r\n');
  const share = ratiosOf(cells, ({ call, ratio }) => ratio >= call.aim).length / cells.length;
  return [
    target('Cells at 0.7x the built-in, or 0.5x a `RegExp`, or better', 100 * share, {
      atLeast: 100,
      unit: '%',
    }),
    target('Time for `Netflix` over `netflix`, in Chinese', capital.ours / small.ours, {
      atMost: 1.3,
    }),
    target('`\\r\\n\\r\\n` in a wide string that has no CR', blankLine.ratio, { atLeast: 0.7 }),
    target('`includes` with `ignoreCase` on a line', mean('`includes`', 'English', 64), {
      atLeast: 0.5,
    }),
    target('A scanner on strings of 64 units', mean('A scanner', 'English', 64), { atLeast: 0.7 }),
  ];
}

export async function run() {
  const loops = await measureLoops();
  const cells = await measureGrid();
  printGrid(cells);
  return [loops, ...gridTargets(cells)];
}
