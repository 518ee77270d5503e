import { failureTable, TABLE_STYLES, type TableStyle } from '../../core/tables.js';
import { automatonTable } from '../../learn/algorithms/automaton.js';
import { CONVENTIONS, slidesOf } from '../../learn/conventions.js';
import { affixes, deriveEntry, describedBy } from '../../learn/walkthrough/entries.js';
import { glyph, spell } from '../../learn/walkthrough/glyphs.js';
import { defineCommand } from '../command.js';
import { drawTransitions } from './draw-automaton.js';
import type { TerminalWords } from './english.js';
import { examples, translated } from './language.js';
import {
  drawGrid,
  type GridRow,
  labelled,
  numbered,
  type Painter,
  painter,
  printJson,
  printLines,
  wrap,
} from './layout.js';
import { expectOperands, outputOptions, refuseTogether } from './options.js';

/** Listing every prefix of every prefix is cubic: a third of a million characters at this length. */
const MAX_EXPLAINED = 100;

export default translated('table', (words) =>
  defineCommand(
    {
      usage: ['kmp table [OPTION...] PATTERN'],
      description: words.help.table.description,
      options: {
        style: { value: 'STYLE', choices: TABLE_STYLES, help: words.help.table.style },
        explain: { help: words.help.table.explain },
        automaton: { help: words.help.table.automaton },
        ...outputOptions(words),
      },
      examples: examples(
        words.help.table.examples,
        'kmp table abaabc',
        'kmp table --style nextval1 --explain abaabc',
        'kmp table --automaton ababac',
      ),
      run({ values, operands }) {
        const [source] = expectOperands(operands, words, words.operands.pattern);
        const paint = painter(values.color);
        refuseTogether(values, words, 'automaton', 'style', 'explain');
        if (values.automaton) {
          if (values.json) printJson({ pattern: source, ...automatonTable(source) });
          else printLines(drawTransitions(source, words, paint));
          return 0;
        }

        const pattern = [...source];
        if (values.explain && pattern.length > MAX_EXPLAINED) {
          throw new Error(words.errors.tooLongToExplain(MAX_EXPLAINED));
        }
        const styles = values.style ? [values.style] : TABLE_STYLES;
        const [style] = styles;
        const explanation = values.explain && explain(pattern, style, words);
        if (values.json) {
          const byStyle = (rowOf: typeof slidesOf) =>
            Object.fromEntries(styles.map((each) => [each, rowOf(pattern, each)]));
          printJson({
            pattern: source,
            tables: byStyle(failureTable),
            slides: byStyle(slidesOf),
            explanation,
          });
        } else {
          printLines(drawGrid(tableRows(pattern, styles, words), paint));
          for (const entry of explanation ?? []) printLines(drawEntry(entry, style, words, paint));
          if (explanation && CONVENTIONS[style].refines) {
            printLines(['', ...wrap(words.oneSweep(`kmp code c --style ${style}`))]);
          }
        }
        return 0;
      },
    },
    words.phrases,
  ),
);

function tableRows(
  pattern: string[],
  styles: readonly TableStyle[],
  words: TerminalWords,
): GridRow[] {
  const rows: GridRow[] = [{ name: words.pattern, cells: pattern.map(glyph), tone: 'strong' }];
  for (const base of [0, 1]) {
    const group = styles.filter((style) => CONVENTIONS[style].base === base);
    if (group.length === 0) continue;
    rows.push({ name: words.position(base), cells: numbered(pattern.length, base), tone: 'faint' });
    for (const style of group) {
      rows.push({ name: style, cells: failureTable(pattern, style), note: words.aliases[style] });
    }
  }
  // All the tables slide in only two ways.
  for (const style of styles.length > 1 ? (['next', 'nextval'] as const) : styles) {
    const name = words.slideBy(CONVENTIONS[style].name);
    rows.push({ name, cells: slidesOf(pattern, style), note: words.afterMismatch });
  }
  return rows;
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
