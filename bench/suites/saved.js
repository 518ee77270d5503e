// Starting from a saved set of keywords, against compiling it. Each start is a new process.
import { strictEqual } from 'node:assert';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileKeywords, loadKeywords } from '../../dist/index.js';
import { MEBIBYTE } from '../corpus.js';
import { drawKeywords } from '../keyword-peers.js';
import { figure, inOwnProcess, printTable, target, times } from '../measure.js';

const STARTS = 3;
const OPTIONS = {
  none: {},
  '`ignoreCase`': { ignoreCase: true },
  '`ignoreCase`, `normalize`, `wholeWord`': {
    ignoreCase: true,
    normalize: 'NFKC',
    wholeWord: 'auto',
  },
};

/** Reading the list or the saved bytes is not timed. The first search is of a message. */
export function measure(folder, isSaved) {
  const { keywords, options, message } = JSON.parse(readFileSync(join(folder, 'list'), 'utf8'));
  const saved = readFileSync(join(folder, 'saved'));
  // In some virtual machines, reading is not over until each page has been touched.
  saved.includes('no such text');
  gc();
  const started = performance.now();
  const count = (isSaved ? loadKeywords(saved) : compileKeywords(keywords, options)).count(message);
  return { time: performance.now() - started, count };
}

function quickestStart(folder, isSaved) {
  const starts = Array.from({ length: STARTS }, () =>
    inOwnProcess(import.meta.url, folder, isSaved),
  );
  return starts.sort((left, right) => left.time - right.time)[0];
}

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'kmp-saved-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const rows = [];
  const ratios = [];
  for (const name of ['English', 'Chinese']) {
    const { keywords, sample } = drawKeywords(name, 60_000);
    for (const [label, options] of Object.entries(OPTIONS)) {
      const saved = compileKeywords(keywords, options).save();
      writeFileSync(join(folder, 'saved'), saved);
      writeFileSync(
        join(folder, 'list'),
        JSON.stringify({ keywords, options, message: sample.slice(0, 200) }),
      );
      const compiling = quickestStart(folder, false);
      const loading = quickestStart(folder, true);
      strictEqual(loading.count, compiling.count);
      ratios.push(compiling.time / loading.time);
      rows.push({
        Keywords: `60,000 ${name}`,
        Options: label,
        'Saved, MiB': figure(saved.length / MEBIBYTE),
        'Compiling, ms': figure(compiling.time),
        'Loading, ms': figure(loading.time),
        Speed: times(ratios.at(-1)),
      });
    }
  }
  printTable('From a cold start to the end of a first search', rows);
  return [
    target('Loading 60,000 keywords, worst against compiling them', Math.min(...ratios), {
      atLeast: 10,
    }),
  ];
}
