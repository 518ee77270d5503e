import { failureTable, TABLE_STYLES, type TableStyle } from '../../core/tables.js';
import { characters } from '../../learn/characters.js';
import { CONVENTIONS } from '../../learn/conventions.js';
import { affixes, deriveEntry, describedBy } from '../../learn/lesson/entries.js';
import { glyph, spell } from '../../learn/lesson/glyphs.js';
import { defineCommand } from '../command.js';
import {
  alignLeft,
  alignRight,
  labelled,
  type Painter,
  painter,
  printJson,
  printLines,
  screenWidth,
  widest,
  wrap,
} from './layout.js';
import { chooseLanguage, expectOperands, OUTPUT_OPTIONS } from './options.js';
import { TERMINAL_WORDS, type TerminalWords } from './words.js';

/** Listing every prefix of every prefix is cubic: a third of a million characters at this length. */
const MAX_EXPLAINED = 100;

export default defineCommand({
  usage: ['kmp table [OPTION...] PATTERN'],
  description: "Prints KMP's table for a pattern, in each of the six ways that textbooks write it.",
  options: {
    style: { value: 'STYLE', choices: TABLE_STYLES, help: 'print only this one' },
    explain: { help: 'show the prefixes, suffixes and longest border behind each entry' },
    ...OUTPUT_OPTIONS,
  },
  examples: [
    ['kmp table abaabc', "find your textbook's convention"],
    ['kmp table --style nextval1 --explain abaabc', 'see why each entry is what it is'],
  ],
  run({ values, operands }) {
    const [source] = expectOperands(operands, 'pattern');
    const pattern = characters(source, 'pattern');
    if (values.explain && pattern.length > MAX_EXPLAINED) {
      throw new Error(
        `The pattern is too long to explain; the limit is ${MAX_EXPLAINED} characters`,
      );
    }
    const words = TERMINAL_WORDS[chooseLanguage(values.lang)];
    const styles = values.style ? [values.style] : TABLE_STYLES;
    const explanation = values.explain && explain(pattern, styles[0], words);

    if (values.json) {
      const tables = Object.fromEntries(
        styles.map((style) => [style, failureTable(pattern, style)]),
      );
      printJson({ pattern: source, tables, explanation });
    } else {
      const paint = painter(values.color);
      printLines(drawTables(pattern, styles, words, paint));
      for (const entry of explanation ?? []) printLines(drawEntry(entry, styles[0], words, paint));
    }
    return 0;
  },
});

function drawTables(
  pattern: string[],
  styles: readonly TableStyle[],
  words: TerminalWords,
  paint: Painter,
): string[] {
  type Row = { name: string; cells: string[]; tone?: 'strong' | 'faint'; note?: string };
  const rows: Row[] = [{ name: words.pattern, cells: pattern.map(glyph), tone: 'strong' }];
  for (const base of [0, 1]) {
    const group = styles.filter((style) => CONVENTIONS[style].base === base);
    if (group.length === 0) continue;
    const positions = pattern.map((_, index) => String(index + base));
    rows.push({ name: words.position(base), cells: positions, tone: 'faint' });
    for (const style of group) {
      const cells = failureTable(pattern, style).map(String);
      rows.push({ name: style, cells, note: words.aliases[style] });
    }
  }

  const nameWidth = widest(rows.map(({ name }) => name));
  const cellWidth = widest(rows.flatMap(({ cells }) => cells)) + 1;
  const room = screenWidth() - nameWidth - 1;
  const perBlock = Math.max(1, Math.floor(room / cellWidth));
  const notes = rows.map(({ note = '' }) => note && `   ${note}`);
  const notesFit = pattern.length * cellWidth + widest(notes) <= room;

  const lines: string[] = [];
  for (let from = 0; from < pattern.length; from += perBlock) {
    if (from > 0) lines.push('');
    for (const [index, { name, cells, tone }] of rows.entries()) {
      const shown = cells.slice(from, from + perBlock).map((cell) => alignRight(cell, cellWidth));
      const line = paint(tone, `${alignLeft(name, nameWidth)} ${shown.join('')}`);
      lines.push(line + paint('faint', notesFit ? notes[index] : ''));
    }
  }
  return lines;
}

function explain(pattern: string[], style: TableStyle, words: TerminalWords) {
  return pattern.map((_, index) => {
    const { part, border } = describedBy(pattern, style, index);
    const pairs = affixes(part);
    return {
      index,
      part: part.join(''),
      prefixes: pairs.map(({ prefix }) => prefix.join('')),
      suffixes: pairs.map(({ suffix }) => suffix.join('')),
      border,
      reasons: deriveEntry(pattern, style, index, words),
    };
  });
}

function drawEntry(
  { index, part, prefixes, suffixes, border, reasons }: ReturnType<typeof explain>[number],
  style: TableStyle,
  words: TerminalWords,
  paint: Painter,
): string[] {
  const { name, base } = CONVENTIONS[style];
  const list = (pieces: string[]) =>
    pieces
      .map((piece) => spell([...piece]))
      .map((piece, at) => (at + 1 === border ? paint('equal', `[${piece}]`) : piece))
      .join('  ');
  const lists = labelled([
    [words.prefixes, list(prefixes)],
    [words.suffixes, list(suffixes)],
  ]);
  return [
    '',
    `${paint('strong', `${name}[${index + base}]`)}  ${spell([...part])}`,
    ...(prefixes.length > 0 ? lists.map((line) => `  ${line}`) : []),
    ...reasons.flatMap((reason) => wrap(reason, 2)),
  ];
}
