// Timing and reporting, shared by every suite.
import { deepStrictEqual } from 'node:assert';

/** Contenders take turns, so that a slow moment of the machine does not fall on one of them. */
const ROUNDS = 15;
/** A contender that has used this much time sits out the remaining rounds. */
const BUDGET_MILLISECONDS = 1000;
/** Quick work is repeated until one timing lasts about this long, far above the clock's grain. */
const SAMPLE_MILLISECONDS = 4;

/**
 * Times named functions, which may be async, and asserts that they return equal results.
 * Gives each one's best time for one call, in milliseconds, and the agreed `result`.
 */
export async function race(contenders) {
  const entries = Object.entries(contenders).map(([name, run]) => {
    return { name, run, calls: 1, best: Number.POSITIVE_INFINITY, spent: 0 };
  });
  const [first] = entries;
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries.filter(({ spent }) => spent < BUDGET_MILLISECONDS)) {
      let result;
      const started = performance.now();
      for (let call = 0; call < entry.calls; call++) {
        result = entry.run();
        if (result instanceof Promise) result = await result;
      }
      const elapsed = performance.now() - started;
      entry.spent += elapsed;
      entry.best = Math.min(entry.best, elapsed / entry.calls);
      entry.calls = Math.min(Math.ceil(SAMPLE_MILLISECONDS / entry.best), 10_000);
      if (round > 0) continue;
      if (entry === first) first.result = result;
      else deepStrictEqual(result, first.result, `${entry.name} disagrees with ${first.name}`);
    }
  }
  return {
    ...Object.fromEntries(entries.map(({ name, best }) => [name, best])),
    result: first.result,
  };
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Three significant digits, without an exponent. */
export function figure(value) {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function times(ratio) {
  return `${figure(ratio)}x`;
}

/** Rows of like objects as a Markdown table. */
export function formatTable(title, rows) {
  const columns = Object.keys(rows[0]);
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) => line(columns.map((column) => row[column])));
  return [`\n### ${title}\n`, line(columns), line(columns.map(() => '---')), ...body].join('\n');
}

export function printTable(title, rows) {
  console.log(formatTable(title, rows));
}

/** A row of the closing table. Give `atLeast` or `atMost`. */
export function target(work, measured, { atLeast, atMost, unit = 'x' }) {
  const isMet = atLeast === undefined ? measured <= atMost : measured >= atLeast;
  return {
    Work: work,
    Target: atLeast === undefined ? `≤ ${atMost}${unit}` : `≥ ${atLeast}${unit}`,
    Measured: `${figure(measured)}${unit}`,
    Met: isMet ? 'yes' : '**no**',
  };
}
