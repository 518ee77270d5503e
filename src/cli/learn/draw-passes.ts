import { glyph } from '../../learn/walkthrough/glyphs.js';
import { hasJoinedTable, joinedTable } from '../../learn/walkthrough/joined.js';
import { narrateSearch } from '../../learn/walkthrough/narration.js';
import { markAt, type Pass, SIGNS, searchPasses } from '../../learn/walkthrough/passes.js';
import { borderAt, isKmp, type SearchWalkthrough } from '../../learn/walkthrough/walkthrough.js';
import type { TerminalWords } from './english.js';
import {
  alignLeft,
  cellPadder,
  drawGrid,
  numbered,
  type Painter,
  screenWidth,
  widest,
  wrap,
} from './layout.js';

/**
 * The table, then each pass under the stretch of text that it lies on, with its marks and the
 * reasons for what comes next. A text too wide for the screen is shown a window at a time.
 */
export function drawPasses(
  walkthrough: SearchWalkthrough,
  words: TerminalWords,
  paint: Painter,
): string[] {
  const { steps, table, convention } = walkthrough;
  const text = walkthrough.text.map(glyph);
  const pattern = walkthrough.pattern.map(glyph);
  const entries = isKmp(walkthrough.algorithm) ? table.map(String) : [];
  const passes = searchPasses(walkthrough);

  const [textName, patternName] = [`${words.text} S`, `${words.pattern} P`];
  const nameWidth = widest([textName, patternName, words.pass(passes.length)]) + 1;
  const lastPosition = String(Math.max(text.length, pattern.length) - 1 + convention.base);
  const cellWidth = widest([...text, ...pattern, ...entries, lastPosition]) + 1;
  const columns = Math.max(pattern.length, Math.floor((screenWidth() - nameWidth) / cellWidth));

  const pad = cellPadder(cellWidth);
  const row = (name: string, cells: (string | number)[], indent = 0) =>
    alignLeft(name, nameWidth + indent * cellWidth) + cells.map(pad).join('');
  const ruler = (name: string, cells: string[], from: number) =>
    paint('faint', row(name, numbered(cells.length, from + convention.base)));

  const drawPass = (pass: Pass, number: number, from: number) => {
    const marks = pattern.map((_, j) => markAt(pass, j));
    const skipped = Array(Math.min(pass.skipped, pass.start - from)).fill(SIGNS.skipped);
    const characters = pattern.map((character, j) => paint(marks[j], character));
    const signs = marks.map((mark) => (mark ? paint(mark, SIGNS[mark]) : ''));
    return [
      row(words.pass(number), characters, pass.start - from),
      ...(marks.some(Boolean)
        ? [row('', [...skipped, ...signs], pass.start - from - skipped.length)]
        : []),
    ];
  };

  /** The equal prefix and suffix that the slide after this pass will bring together. */
  const drawBorder = (pass: Pass, next: Pass | undefined, from: number) => {
    const slide = (next?.firstStep ?? 0) - 1;
    const border = steps[slide]?.kind === 'fallback' && borderAt(steps, slide);
    if (!border) return [];
    const cells = pattern.slice(0, border.length).map((cell) => paint('known', cell));
    return [
      row(`  ${words.prefix}`, cells, pass.start - from),
      row(`  ${words.suffix}`, cells, border.end - border.length - from),
    ];
  };

  /** The sentences for these steps. An equal pair, or a border that grows, needs none. */
  const tell = (from: number, to = steps.length) =>
    steps.slice(from, to).flatMap((step, offset) => {
      const isPlain =
        step.kind === 'compare'
          ? step.equal
          : step.kind === 'entry' && step.table !== 'z' && step.value > 0;
      return isPlain ? [] : wrap(narrateSearch(walkthrough, from + offset, words), nameWidth + 1);
    });

  const lines = [ruler('j', entries.length > 0 ? entries : pattern, 0), row(patternName, pattern)];
  if (entries.length > 0) lines.push(row(convention.name, entries));
  lines.push('');

  let from = 0;
  for (const [index, pass] of passes.entries()) {
    if (pass.start + pattern.length > from + columns) {
      from = Math.max(pass.start - pass.skipped, pass.start + pattern.length - columns);
    }
    const window = text.slice(from, from + columns);
    lines.push(
      ruler('i', window, from),
      row(textName, window),
      ...drawPass(pass, index + 1, from),
      ...drawBorder(pass, passes[index + 1], from),
      ...tell(pass.firstStep, passes[index + 1]?.firstStep),
      '',
    );
  }

  const legend = (Object.keys(SIGNS) as (keyof typeof SIGNS)[]).map(
    (sign) => `${SIGNS[sign]} ${words.signs[sign]}`,
  );
  lines.push(paint('faint', legend.join('   ')), '');
  const variant = words.variants[walkthrough.algorithm];
  if (variant) lines.push(...wrap(variant), '');
  return hasJoinedTable(walkthrough.algorithm)
    ? [...lines, ...drawJoined(walkthrough, words, paint), '']
    : lines;
}

function drawJoined(
  walkthrough: SearchWalkthrough,
  words: TerminalWords,
  paint: Painter,
): string[] {
  const { name, characters, values } = joinedTable(walkthrough);
  const rows = drawGrid(
    [
      { name: 'k', cells: numbered(characters.length, walkthrough.convention.base), tone: 'faint' },
      { name: 'C', cells: characters.map(glyph) },
      { name, cells: values, tone: 'strong' },
    ],
    paint,
  );
  return [words.joined, ...rows];
}
