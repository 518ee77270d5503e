// Writes one run's figures into docs/benchmark.md, and draws the README's chart from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { drawChart } from './chart.js';

const MARKER = '<!-- The rest is written by `npm run bench -- --write`. -->';

export function describeMachine() {
  const processor = `${cpus()[0].model.trim()}, ${availableParallelism()} cores`;
  return `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}.`;
}

export function writeDocs(reported, tables) {
  writeFileSync(new URL('../docs/speed.svg', import.meta.url), drawChart(reported));
  const page = new URL('../docs/benchmark.md', import.meta.url);
  const [method] = readFileSync(page, 'utf8').split(MARKER);
  const figures = `${describeMachine()}\n${tables}`;
  writeFileSync(page, `${method}${MARKER}\n\n## Figures\n\n${figures}`);
}
