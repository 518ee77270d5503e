import { automatonTable } from '../../learn/algorithms/automaton.js';
import { glyph } from '../../learn/walkthrough/glyphs.js';
import { narrateSearch } from '../../learn/walkthrough/narration.js';
import type { SearchWalkthrough } from '../../learn/walkthrough/walkthrough.js';
import type { TerminalWords } from './english.js';
import { drawGrid, numbered, type Painter, wrap } from './layout.js';

/** A column for each state, and a row for each letter that may be read in it. */
export function drawTransitions(pattern: string, words: TerminalWords, paint: Painter): string[] {
  const { alphabet, next } = automatonTable(pattern);
  return drawGrid(
    [
      { name: words.state, cells: numbered(next.length, 0), tone: 'faint' },
      { name: words.pattern, cells: [...pattern].map(glyph), tone: 'strong' },
      ...alphabet.map((letter, index) => ({
        name: glyph(letter),
        cells: next.map((row) => row[index]),
      })),
      { name: words.otherCharacters, cells: next.map(() => 0) },
    ],
    paint,
  );
}

/** The transitions, the state after each character of the text, and why any did not go forward. */
export function drawAutomatonRun(
  walkthrough: SearchWalkthrough,
  words: TerminalWords,
  paint: Painter,
): string[] {
  const { text, pattern, steps, convention } = walkthrough;
  const states = steps.flatMap((step) => (step.kind === 'transition' ? step.to : []));
  const told = steps.flatMap((step, index) =>
    step.kind === 'transition' && step.to > step.from
      ? []
      : wrap(narrateSearch(walkthrough, index, words)),
  );
  return [
    ...drawTransitions(pattern.join(''), words, paint),
    '',
    ...drawGrid(
      [
        { name: 'i', cells: numbered(text.length, convention.base), tone: 'faint' },
        { name: `${words.text} S`, cells: text.map(glyph) },
        { name: words.state, cells: states, tone: 'strong' },
      ],
      paint,
    ),
    '',
    ...(told.length > 0 ? [...told, ''] : []),
  ];
}
