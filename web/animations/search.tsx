import {
  narrateBorder,
  narrateOutcome,
  narrateSearch,
} from '../../src/learn/walkthrough/narration.js';
import {
  type SearchWalkthrough,
  stopEarlyMatters,
} from '../../src/learn/walkthrough/walkthrough.js';
import { StateDiagram } from '../components/automaton.js';
import { Legend } from '../components/board.js';
import { type Playback, Player } from '../components/player.js';
import { SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';

/** A search, step by step. After its last step comes one more, which tells the outcome. */
export function SearchAnimation({
  walkthrough,
  ...playback
}: Playback & { walkthrough: SearchWalkthrough }) {
  const words = useWords();
  const last = walkthrough.steps.length + 1;
  const step = Math.min(playback.step, last);
  const isAutomaton = walkthrough.algorithm === 'automaton';

  let sentence: string;
  if (step === 0) sentence = isAutomaton ? words.automatonReady : words.searchReady;
  else if (step === last) {
    sentence = words.paragraph(
      narrateOutcome(walkthrough, words),
      walkthrough.stopEarly && stopEarlyMatters(walkthrough) && words.stoppedEarly,
    );
  } else {
    sentence = words.paragraph(
      narrateSearch(walkthrough, step - 1, words),
      narrateBorder(walkthrough, step - 1, words),
    );
  }

  return (
    <>
      <Player {...playback} step={step} last={last} sentence={sentence} />
      <SearchBoard walkthrough={walkthrough} count={step} />
      {isAutomaton ? (
        <>
          <StateDiagram walkthrough={walkthrough} count={step} />
          <p class="note">{words.diagramNote}</p>
        </>
      ) : (
        <Legend signs={['equal', 'different', 'known', 'skipped']} />
      )}
    </>
  );
}
