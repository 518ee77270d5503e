// How each answer is worked out by hand.

import { failureTable, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS, slidesOf } from '../../src/learn/conventions.js';
import { affixes, deriveEntry, describedBy } from '../../src/learn/lesson/entries.js';
import { spell } from '../../src/learn/lesson/glyphs.js';
import { searchLesson } from '../../src/learn/lesson/lesson.js';
import { narrateSearch } from '../../src/learn/lesson/narration.js';
import { SIGNS, searchPasses } from '../../src/learn/lesson/passes.js';
import { Legend } from '../components/board.js';
import { characterRow, Grid, positionRow, slideRow } from '../components/grid.js';
import { Wide } from '../components/panels.js';
import { SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { firstSlide, type Given, type Question, searchFor, solve } from './questions.js';

export function Working({ question, given }: { question: Question; given: Given }) {
  const words = useWords();
  if (question === 'longest-slide')
    return <Slides pattern={[...given.pattern]} style={given.style} />;

  const lesson = searchLesson(searchFor(question, given));
  if (question === 'comparisons') {
    const counts = searchPasses(lesson).map(
      ({ known, agreed, failed }) => agreed - known + Number(failed),
    );
    return (
      <>
        <p>{words.sumOfPasses(counts.join(' + ') || '0', lesson.comparisons)}</p>
        <SearchBoard lesson={lesson} count={lesson.steps.length + 1} />
        <Legend signs={['equal', 'different', 'known', 'skipped']} />
      </>
    );
  }

  const slide = firstSlide(lesson);
  const [i, j] = solve('mismatch', given);
  return (
    <>
      <p>{narrateSearch(lesson, slide - 1, words)}</p>
      <p>{narrateSearch(lesson, slide, words)}</p>
      {question === 'mismatch' && <p>{words.goesOnWith(i, j)}</p>}
      <SearchBoard lesson={lesson} count={slide + 1} />
    </>
  );
}

function Slides({ pattern, style }: { pattern: string[]; style: TableStyle }) {
  const words = useWords();
  const { name, base } = CONVENTIONS[style];
  const slides = slidesOf(pattern, style);
  const longest = Math.max(...slides);
  const j = slides.indexOf(longest);
  return (
    <>
      <p>{words.longestSlide(j + base, j + base - longest, longest)}</p>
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
  const { part, border } = describedBy(pattern, style, index);
  return (
    <>
      {deriveEntry(pattern, style, index, words).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {part.length > 1 && (
        <Wide label={words.longestBorder}>
          <table class="affixes">
            <thead>
              <tr>
                <th>{words.length}</th>
                <th>{words.prefixes}</th>
                <th>{words.suffixes}</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {affixes(part).map(({ prefix, suffix }) => (
                <tr key={prefix.length} class={prefix.length === border ? 'equal' : undefined}>
                  <td>{prefix.length}</td>
                  <td>
                    <samp>{spell(prefix)}</samp>
                  </td>
                  <td>
                    <samp>{spell(suffix)}</samp>
                  </td>
                  <td>{prefix.length === border && `${SIGNS.equal} ${words.longestBorder}`}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Wide>
      )}
    </>
  );
}
