// Timing and reporting, shared by every suite.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { race as raceWith } from './race.js';

/** The timing loop, with results compared deeply. */
export function race(contenders, options) {
  return raceWith(contenders, { check: deepStrictEqual, ...options });
}

/** Calls a module's `measure` in a new process, for a heap that nothing else has touched. */
export function inOwnProcess(moduleUrl, ...parameters) {
  const program = `
    const { measure } = await import(${JSON.stringify(moduleUrl)});
    console.log(JSON.stringify(await measure(...${JSON.stringify(parameters)})));`;
  const flags = ['--expose-gc', '--input-type=module', '--eval', program];
  return JSON.parse(execFileSync(process.execPath, flags));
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

/** Ratios as their mean, with the least in brackets. */
export function meanAndWorst(ratios) {
  return `${times(geometricMean(ratios))} (${Math.min(...ratios).toFixed(2)})`;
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
    Target: atLeast === undefined ? `≤ ${atMost}${unit}` : `≥ ${figure(atLeast)}${unit}`,
    Measured: `${figure(measured)}${unit}`,
    Met: isMet ? 'yes' : '**no**',
  };
}

/** A point of the chart's curve for a kind of text. */
export function point(kind, size, ratio) {
  return { kind, size, ratio };
}
