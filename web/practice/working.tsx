// How each answer is worked out by hand.

import { failureTable, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS, slidesOf } from '../../src/learn/conventions.js';
import { deriveEntry, describedBy } from '../../src/learn/walkthrough/entries.js';
import { narrateSearch } from '../../src/learn/walkthrough/narration.js';
import { searchPasses } from '../../src/learn/walkthrough/passes.js';
import { searchWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { Affixes } from '../components/affixes.js';
import { Legend } from '../components/board.js';
import { characterRow, Grid, positionRow, slideRow } from '../components/grid.js';
import { SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { firstSlide, type Given, type Question, searchFor, solve } from './questions.js';

export function Working({ question, given }: { question: Question; given: Given }) {
  const words = useWords();
  if (question === 'table') return <Entries pattern={[...given.pattern]} style={given.style} />;
  if (question === 'longest-slide')
    return <Slides pattern={[...given.pattern]} style={given.style} />;

  const walkthrough = searchWalkthrough(searchFor(question, given));
  if (question === 'comparisons') {
    const counts = searchPasses(walkthrough).map(
      ({ known, agreed, failed }) => agreed - known + Number(failed),
    );
    return (
      <>
        <p>{words.sumOfPasses(counts.join(' + ') || '0', walkthrough.comparisons)}</p>
        <SearchBoard walkthrough={walkthrough} count={walkthrough.steps.length + 1} />
        <Legend signs={['equal', 'different', 'known', 'skipped']} />
      </>
    );
  }

  const slide = firstSlide(walkthrough);
  const [i, j] = solve('mismatch', given);
  return (
    <>
      <p>{narrateSearch(walkthrough, slide - 1, words)}</p>
      <p>{narrateSearch(walkthrough, slide, words)}</p>
      {question === 'mismatch' && <p>{words.goesOnWith(i, j)}</p>}
      <SearchBoard walkthrough={walkthrough} count={slide + 1} />
    </>
  );
}

function Entries({ pattern, style }: { pattern: string[]; style: TableStyle }) {
  const words = useWords();
  return (
    <ol class="entries">
      {pattern.map((_, index) => (
        <li key={index}>{words.paragraph(...deriveEntry(pattern, style, index, words))}</li>
      ))}
    </ol>
  );
}

function Slides({ pattern, style }: { pattern: string[]; style: TableStyle }) {
  const words = useWords();
  const { name, base, firstJ } = CONVENTIONS[style];
  const slides = slidesOf(pattern, style);
  const longest = Math.max(...slides);
  // Of equal slides the last is shown, as the prefix styles have no entry for the first.
  const j = slides.lastIndexOf(longest);
  return (
    <>
      {firstJ < base && <p>{words.comparesAhead}</p>}
      <p>{words.longestSlide(j + firstJ, j + firstJ - longest, longest)}</p>
      <Grid
        label={words.slideLength}
        rows={[
          positionRow('j', pattern.length, base),
          characterRow('P[j]', pattern),
          { name: `${name}[j]`, cells: failureTable(pattern, style) },
          { ...slideRow(pattern, style, words), active: j },
        ]}
      />
    </>
  );
}

/** An entry worked out by hand: every prefix beside the suffix of the same length. */
export function EntryWorking({
  pattern,
  style,
  index,
}: {
  pattern: string[];
  style: TableStyle;
  index: number;
}) {
  const words = useWords();
  const { part } = describedBy(pattern, style, index);
  return (
    <>
      {deriveEntry(pattern, style, index, words).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Affixes part={part} />
    </>
  );
}
