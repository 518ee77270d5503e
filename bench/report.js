// Writes one run's figures into docs/benchmark.md, and draws the README's chart from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { drawChart } from './chart.js';
import { formatTable } from './measure.js';

const ALL = /(?:)/;

/**
 * What the page shows, in its order: the figures that help someone to choose, and those that other
 * pages quote. `rows` is matched against a row's first cell, and `columns` against the other headings.
 */
const SHOWN = [
  { title: /^`count` in bytes, against/, rows: /All texts|absent/ },
  { title: /^`count` in strings, against/, rows: /All texts|Chinese|absent/ },
  { title: /^Every call/, rows: /^(?!`count` of a string|A scanner)/ },
  { title: /^`ab` and 4,000 `a`/ },
  {
    title: /^`findAll` of many keywords/,
    rows: /^(10|5,000) \w+$/,
    columns: /^Ours|^ahocorasick|fast$|^RegExp/,
  },
  {
    title: /^`count` of many keywords/,
    rows: /^(10|5,000|60,000) /,
    columns: /^Over Hyperscan|^Ours/,
  },
  { title: /^A word filter of/, columns: /^(?!`replaceAll`|Over)/ },
  { title: /^Masking 20 secrets in a line/, columns: /^(?!.*[Rr]atio)/ },
  {
    title: /^Masking 20 secrets in chunks/,
    rows: /English|[Ll]ogs|escapes/,
    columns: /^Exact|^`encoded`$/,
  },
  { title: /^kmp search on/, rows: /^-c|^-n, a common|^-v e, 256|^-rl/, columns: /^kmp|^Over/ },
  { title: /^kmp on a tree/, columns: /^(?!Peer, ms)/ },
];

/** One more table, of the targets whose work has none above. */
const OTHER_WORK = [
  /^A loop over close matches/,
  /^Strings in Chromium/,
  /^One literal without a copy/,
  /^Messages, 20 keywords/,
  /^Messages, 2,000 keywords that most lack/,
  /^The same with keywords that most have/,
  /^Loading 60,000 keywords/,
  /^Ignoring case, accents and width/,
  /^The same, worst against our exact search/,
  /^A multipart boundary in 65/,
  /^Replace, against/,
  /^The same in ASCII/,
  /^Split into lines, against split2/,
  /^Sections, against/,
];

const GENERATED = /(?<=<!-- Written by `npm run bench -- --write`. -->\n).*?(?=<!-- End. -->)/s;

export function describeMachine() {
  const processor = `${cpus()[0].model.trim()}, ${availableParallelism()} cores`;
  return `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}.`;
}

/** Reads back the tables that `printTable` printed. */
function parseTables(output) {
  return Array.from(output.matchAll(/^### (.*)\n\n((?:\|.*\n)+)/gm), ([, title, text]) => {
    const [headings, , ...body] = text
      .trimEnd()
      .split('\n')
      .map((line) => line.slice(2, -2).split(' | '));
    return { title, headings, body };
  });
}

function excerpt({ title, headings, body }, { rows = ALL, columns = ALL }) {
  const isShown = ([heading], place) => place === 0 || columns.test(heading);
  const toRow = (cells) =>
    Object.fromEntries(cells.map((cell, place) => [headings[place], cell]).filter(isShown));
  const kept = body.filter(([name]) => rows.test(name));
  return kept.length > 0 ? formatTable(title, kept.map(toRow)) : undefined;
}

/** A peer that is not installed takes its figures with it, which is no reason to lose the others. */
function leaveOut(pattern) {
  console.error(`The run gave nothing for ${pattern}, so docs/benchmark.md lacks it.`);
  return [];
}

/** `reported` is what the suites returned, and `output` is what they printed. */
export function writeDocs(reported, output) {
  writeFileSync(new URL('../docs/speed.svg', import.meta.url), drawChart(reported));
  const printed = parseTables(output);
  const tables = SHOWN.flatMap((choice) => {
    const table = printed.find(({ title }) => choice.title.test(title));
    return (table && excerpt(table, choice)) ?? leaveOut(choice.title);
  });
  const others = OTHER_WORK.flatMap((work) => {
    const target = reported.find(({ Work }) => work.test(Work));
    return target ? { Work: target.Work, Speed: target.Measured } : leaveOut(work);
  });
  if (others.length > 0) tables.push(formatTable('Other work', others));

  const figures = `\n${describeMachine()}\n${tables.join('\n')}\n\n`;
  const page = new URL('../docs/benchmark.md', import.meta.url);
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(GENERATED, () => figures),
  );
}
