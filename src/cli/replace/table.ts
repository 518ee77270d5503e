// Maps that are tables, as people type them and as spreadsheets save them. First a table is split
// into cells, which differs for CSV and TSV. The checks that follow are the same for both.
import { type CsvError, parse } from 'csv-parse/sync';
import { splitLines } from '../files/split-lines.js';

export interface Entry {
  old: string;
  replacement: string;
  /** Where it stands, such as `row 3`. */
  place: string;
}

export interface TableOptions {
  isCsv: boolean;
  hasHeader: boolean;
  onWarning(message: string): void;
}

interface Row {
  cells: string[];
  /** As a spreadsheet numbers it. */
  number: number;
}

/** One way to split a table. */
interface Table {
  delimiter: string;
  /** Without the blank ones, and without the header. */
  rows: Row[];
  header?: Row;
  /** The first row that is no pair. */
  fault?: { number: number; isQuote: boolean };
}

const DELIMITERS: Record<string, string> = { ',': 'a comma', ';': 'a semicolon', '\t': 'a tab' };
/** As a spreadsheet saves a cell that holds a delimiter or a quote, and some save every cell. */
const QUOTED = /^"[^"]*(""[^"]*)*"$/;
const NEEDLESSLY_QUOTED = /^"(?! )[^",;]+(?<! )"$/;
const BARE_TEXT = /^(?!").*\p{L}/u;
/** What people call the two columns. */
const OLD_NAME = /^\s*(old|from|find|search|source|before|original)(\b|_)|^(原|旧|查找)/i;
const NEW_NAME = /^\s*(new|to|replace(ment)?|target|after)(\b|_)|^(新|替换)/i;

export function parseTable(list: string, options: TableOptions): Entry[] {
  const { isCsv, hasHeader, onWarning } = options;
  const table = isCsv ? splitCsv(list, hasHeader) : splitTsv(list, options);
  const unit = isCsv ? 'row' : 'line';
  const fault = faultOf(table);
  if (fault) throw new Error(`${unit} ${fault}`);
  for (const doubt of doubtsOf(table, list)) onWarning(`${unit} ${doubt}`);
  return table.rows.map(({ cells: [old, replacement], number }) => {
    return { old, replacement, place: `${unit} ${number}` };
  });
}

/** Why the table cannot be used, after the number of the row. */
function faultOf(table: Table): string | undefined {
  const { delimiter, rows, header, fault } = table;
  const between = DELIMITERS[delimiter] ?? `'${delimiter}'`;
  if (fault?.isQuote) return `${fault.number} has a quote that is not closed`;
  if (fault) return `${fault.number} is not the old text, ${between} and the new text`;
  const [oldColumn, newColumn] = namedColumns(header);
  if (oldColumn >= 0 && newColumn >= 0 && (oldColumn !== 0 || newColumn !== 1)) {
    return `${header?.number} names other columns than the first for the old text and the second for the new`;
  }

  const width = widthOf(table);
  const mayBeAligned = delimiter === '\t' && !(header?.cells[1] && header.cells[2]);
  for (const { cells, number } of rows) {
    const last = cells.findLastIndex(Boolean);
    if (last > 1 && cells[1] === '' && (mayBeAligned || last >= width)) {
      return (
        `${number} may delete '${cells[0]}' or replace it with '${cells.slice(2).find(Boolean)}'; ` +
        `put just ${between} between the texts, or name all columns and use --map-header`
      );
    }
    if (last >= width && (isCut(cells[0], cells[1]) || isCut(cells[1], cells[2]))) {
      return (
        `${number} has more cells than another; ` +
        `put a text that holds ${between} in quotes, or give all rows as many cells`
      );
    }
  }
  return undefined;
}

/** What is allowed but seldom meant, each after the number of the row. */
function* doubtsOf(table: Table, list: string): Generator<string> {
  const { rows, header } = table;
  const width = widthOf(table);
  const wide = rows.find(({ cells }) => cells.findLastIndex(Boolean) >= width);
  if (wide) yield `${wide.number} has more cells than another; all but its first two are ignored`;
  const [oldColumn, newColumn] = namedColumns(rows[0]);
  if (rows.length > 1 && oldColumn >= 0 && newColumn >= 0) {
    const advice = header ? 'remove the rows above it' : 'use --map-header';
    yield `${rows[0].number} is taken for a pair; if it names the columns, ${advice}`;
  }
  const padded = rows.find(
    ({ cells: [old, replacement] }) =>
      old.trim() && replacement.trim() && paddingOf(old) !== paddingOf(replacement),
  );
  const text = padded?.cells.find((cell) => cell !== cell.trim());
  if (padded && !list.includes(`"${text}"`)) {
    yield `${padded.number} has white space around '${text?.trim()}', which is kept as part of the text`;
  }
}

/** The number of columns: those that the header names, or that every row has. */
function widthOf({ rows, header }: Table): number {
  const narrowest = rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  return Math.max(header?.cells.length ?? 0, narrowest);
}

/** Whether two cells look like one text that lacks its quotes: `1,000`, `yes, sir` or `f(a,b)`. */
function isCut(left: string, right: string): boolean {
  if (/\d$/.test(left) && /^\d/.test(right)) return true;
  return right.startsWith(' ') || left.split(/[([{]/).length > left.split(/[)\]}]/).length;
}

/** Which cells read like the name of the old texts' column, and of the new texts'. -1 if none does. */
function namedColumns(row: Row | undefined): number[] {
  return [OLD_NAME, NEW_NAME].map((name) => row?.cells.findIndex((cell) => name.test(cell)) ?? -1);
}

function paddingOf(cell: string): string {
  return `${/^\s/.test(cell)} ${/\s$/.test(cell)}`;
}

/** Quotes are ordinary characters, unless a cell is wholly in them or the table needs them. */
function splitTsv(list: string, { hasHeader, onWarning }: TableOptions): Table {
  const lines = splitLines(list).map((line) => line.split('\t'));
  const literal = tableOf(lines, '\t', hasHeader);
  const mayBeLiteral =
    !literal.fault && !lines.some((cells) => cells.some((cell) => QUOTED.test(cell)));
  if (mayBeLiteral && lines.every((cells) => cells.length <= 2)) return literal;
  // A spreadsheet quotes all texts, or only those that need it.
  const mixed = literal.rows.find(({ cells }) =>
    [NEEDLESSLY_QUOTED, BARE_TEXT].every(
      (kind) => kind.test(cells[0]) || kind.test(cells[1] ?? ''),
    ),
  );
  if (mixed)
    onWarning(`line ${mixed.number} has quotes that are taken off; write """a""" to keep them`);
  const quoted = splitQuoted(list, '\t', hasHeader, true);
  return quoted.fault && mayBeLiteral ? literal : quoted;
}

/** The delimiter is the one that makes a pair of every row. */
function splitCsv(list: string, hasHeader: boolean): Table {
  // Excel reads such a first line, and so programs write it.
  const declared = /^sep=(.)(?=[\r\n])/i.exec(list);
  const body = declared ? list.slice(declared[0].length) : list;
  const delimiters = declared ? [declared[1]] : Object.keys(DELIMITERS);
  const splitAll = (isRelaxed: boolean) =>
    delimiters.map((delimiter) => splitQuoted(body, delimiter, hasHeader, isRelaxed));
  let tables = splitAll(false);
  if (tables.every(({ fault }) => fault)) tables = splitAll(true);

  // A header that only one delimiter splits settles it. Else the one that gets furthest is meant.
  const isNamed = ({ header }: Table) => (header?.cells.length ?? 0) > 1;
  if (tables.some(isNamed)) tables = tables.filter(isNamed);
  const reach = ({ fault }: Table) => fault?.number ?? Number.MAX_SAFE_INTEGER;
  const [best, second] = tables.sort((left, right) => reach(right) - reach(left));
  const first = best.rows[0]?.number;
  // Lines of code end in semicolons, so those fit even where a comma is missing by mistake. If the
  // rows then differ in length, a comma that fits the first row is a rival too.
  const isUneven = best.rows.some(({ cells }) => cells.length !== best.rows[0].cells.length);
  const isRival =
    second && (!second.fault || (second.delimiter === ',' && isUneven && reach(second) > first));
  if (best.fault || !first || !isRival) return best;
  throw new Error(
    `row ${first} can be split at ${DELIMITERS[best.delimiter]} or at ${DELIMITERS[second.delimiter]}; ` +
      `put the texts in quotes, or begin the file with a line such as sep=${best.delimiter}`,
  );
}

/** `isRelaxed` lets a quote stand inside a cell that does not start with one. */
function splitQuoted(
  list: string,
  delimiter: string,
  hasHeader: boolean,
  isRelaxed: boolean,
): Table {
  const records: string[][] = [];
  try {
    parse(list, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_quotes: isRelaxed,
      relax_column_count: true,
      on_record: (record: string[]) => void records.push(record),
    });
    return tableOf(records, delimiter, hasHeader);
  } catch (error) {
    if (!(error as CsvError).code?.includes('QUOTE')) throw error;
    const fault = { number: records.length + 1, isQuote: true };
    return { fault, ...tableOf(records, delimiter, hasHeader) };
  }
}

function tableOf(records: string[][], delimiter: string, hasHeader: boolean): Table {
  // A spreadsheet pads its rows, the empty ones too.
  const rows = records
    .map((cells, index) => ({ cells, number: index + 1 }))
    .filter(({ cells }) => (cells.length === 1 ? cells[0].trim() : cells.join('')) !== '');
  const header = hasHeader ? rows.shift() : undefined;
  const bad = rows.find(({ cells }) => cells.length < 2 || cells[0] === '');
  return { delimiter, rows, header, ...(bad && { fault: { number: bad.number, isQuote: false } }) };
}
