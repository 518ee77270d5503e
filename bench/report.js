// Writes one run's figures into docs/benchmark.md, and draws the README's chart from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { drawChart } from './chart.js';

/** The tables that help someone to choose, by their titles. They come first on the page. */
const FIRST_TABLES = [
  /^`count` in (bytes|strings), against/,
  /^Every call/,
  /^A word filter/,
  /^`count` of many keywords/,
  /^Masking 20 secrets in a line/,
  /^kmp (search on|on a tree)/,
];
/** The page has two such stretches: one for those tables, and one for all others. */
const GENERATED = /(?<=<!-- Written by `npm run bench -- --write`. -->\n).*?(?=<!-- End. -->)/gs;

export function describeMachine() {
  const processor = `${cpus()[0].model.trim()}, ${availableParallelism()} cores`;
  return `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}.`;
}

export function writeDocs(reported, output) {
  writeFileSync(new URL('../docs/speed.svg', import.meta.url), drawChart(reported));
  const tables = output.split(/^### /m).slice(1);
  const first = FIRST_TABLES.flatMap((title) => tables.filter((table) => title.test(table)));
  const join = (some) => some.map((table) => `\n### ${table.trim()}\n`).join('');
  const stretches = [
    `\n${describeMachine()}\n${join(first)}\n`,
    `${join(tables.filter((table) => !first.includes(table)))}\n`,
  ];
  const page = new URL('../docs/benchmark.md', import.meta.url);
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(GENERATED, () => stretches.shift()),
  );
}
