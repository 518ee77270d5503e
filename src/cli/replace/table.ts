// Maps that are tables, as people type them and as spreadsheets save them.
import { type CsvError, parse } from 'csv-parse/sync';
import { splitLines } from '../files/split-lines.js';

export interface Entry {
  old: string;
  replacement: string;
  /** Where it stands, such as `row 3`. */
  place?: string;
}

type Remark = (message: string) => void;

interface Row {
  cells: string[];
  /** As a spreadsheet numbers it. */
  number: number;
}

/** One way to read a table. */
interface Reading {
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
/** What people call the two columns. */
const OLD_NAME = /^(old|from|find|search|source|before|original)\b|^(原|旧|查找)/i;
const NEW_NAME = /^(new|to|replace(ment)?|target|after)\b|^(新|替换)/i;

/** Quotes are ordinary characters, unless a cell is wholly in them or the table needs them. */
export function parseTsv(list: string, hasHeader: boolean, remark: Remark): Entry[] {
  const lines = splitLines(list).map((line) => line.split('\t'));
  const literal = readingOf(lines, '\t', hasHeader);
  const mayBeLiteral =
    !literal.fault && !lines.some((cells) => cells.some((cell) => QUOTED.test(cell)));
  const hasTwoColumns = lines.every((cells) => cells.length <= 2);
  const quoted = mayBeLiteral && hasTwoColumns ? literal : readQuoted(list, '\t', hasHeader, true);
  return entriesOf(quoted.fault && mayBeLiteral ? literal : quoted, 'line', remark);
}

/** The delimiter is the one that makes a pair of every row. */
export function parseCsv(list: string, hasHeader: boolean, remark: Remark): Entry[] {
  // Excel reads such a first line, and so programs write it.
  const declared = /^sep=(.)(?=[\r\n])/i.exec(list);
  const body = declared ? list.slice(declared[0].length) : list;
  const readAll = (isRelaxed: boolean) =>
    (declared ? [declared[1]] : Object.keys(DELIMITERS)).map((delimiter) =>
      readQuoted(body, delimiter, hasHeader, isRelaxed),
    );
  let readings = readAll(false);
  if (readings.every(({ fault }) => fault)) readings = readAll(true);
  const reach = ({ fault }: Reading) => fault?.number ?? Number.MAX_SAFE_INTEGER;
  const [best, second] = readings.sort(
    (left, right) => reach(right) - reach(left) || Number(isEven(right)) - Number(isEven(left)),
  );
  if (second && !second.fault && isEven(second) === isEven(best) && best.rows.length > 0) {
    const [one, other] = [best, second].map(({ delimiter }) => DELIMITERS[delimiter]);
    throw new Error(
      `row ${best.rows[0].number} can be split at ${one} or at ${other}, and so can the others; ` +
        `put the texts in quotes, or begin the file with a line such as sep=${second.delimiter}`,
    );
  }

  const entries = entriesOf(best, 'row', remark);
  const [first] = entries;
  if (entries.length > 1 && OLD_NAME.test(first.old) && NEW_NAME.test(first.replacement)) {
    const advice = hasHeader ? 'remove the rows above it' : 'use --map-header';
    remark(`${first.place} is taken for a pair; if it names the columns, ${advice}`);
  }
  if (first && entries.every(({ old, replacement }) => replacement[0] === ' ' && old[0] !== ' ')) {
    remark(`from ${first.place} on each new text starts with a space, which is kept`);
  }
  return entries;
}

/** `isRelaxed` lets a quote stand inside a cell that does not start with one. */
function readQuoted(
  list: string,
  delimiter: string,
  hasHeader: boolean,
  isRelaxed: boolean,
): Reading {
  const records: string[][] = [];
  try {
    parse(list.replace(/\r\n?/g, '\n'), {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: isRelaxed,
      relax_column_count: true,
      on_record: (record: string[]) => void records.push(record),
    });
    return readingOf(records, delimiter, hasHeader);
  } catch (error) {
    if (!(error as CsvError).code?.includes('QUOTE')) throw error;
    const reading = readingOf(records, delimiter, hasHeader);
    return { fault: { number: records.length + 1, isQuote: true }, ...reading };
  }
}

function readingOf(records: string[][], delimiter: string, hasHeader: boolean): Reading {
  // A spreadsheet pads its rows, the empty ones too.
  const rows = records
    .map((cells, index) => ({ cells, number: index + 1 }))
    .filter(({ cells }) => (cells.length === 1 ? cells[0].trim() : cells.join('')) !== '');
  const header = hasHeader ? rows.shift() : undefined;
  const bad = rows.find(({ cells }) => cells.length < 2 || cells[0] === '');
  return { delimiter, rows, header, ...(bad && { fault: { number: bad.number, isQuote: false } }) };
}

/** Whether all rows have the same number of cells, as those of a spreadsheet do. */
function isEven({ rows, header = rows[0] }: Reading): boolean {
  return rows.every(({ cells }) => cells.length === header.cells.length);
}

function entriesOf(reading: Reading, unit: 'line' | 'row', remark: Remark): Entry[] {
  const { delimiter, rows, header = rows[0], fault } = reading;
  if (fault?.isQuote) throw new Error(`${unit} ${fault.number} has a quote that is not closed`);
  if (fault) {
    const between = DELIMITERS[delimiter] ?? `'${delimiter}'`;
    throw new Error(`${unit} ${fault.number} is not the old text, ${between} and the new text`);
  }
  if (reading.header && NEW_NAME.test(header.cells[0])) {
    remark(
      `${unit} ${header.number} names the new text first, but the first column is taken for the old`,
    );
  }
  const wide = rows.find(({ cells }) =>
    cells.slice(Math.max(header.cells.length, 2)).some(Boolean),
  );
  if (wide) {
    remark(
      `${unit} ${wide.number} has more cells than the first, and only two are used; ` +
        `put a text that holds ${DELIMITERS[delimiter] ?? delimiter} in quotes`,
    );
  }
  return rows.map(({ cells: [old, replacement], number }) => {
    return { old, replacement, place: `${unit} ${number}` };
  });
}
