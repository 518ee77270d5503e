import { useMemo } from 'preact/hooks';
import { comparedPosition, entryInUse } from '../../src/learn/conventions.js';
import { hasJoinedTable, joinedTable } from '../../src/learn/walkthrough/joined.js';
import { backFrom, emptyPass, rankOf, searchPasses } from '../../src/learn/walkthrough/passes.js';
import {
  borderAt,
  isKmp,
  type SearchWalkthrough,
} from '../../src/learn/walkthrough/walkthrough.js';
import { useWords } from '../labels.js';
import { Board, type BoardProps, type BoardTable, searchNames } from './board.js';

/** The starts of the matches that the first `count` steps find. */
export function matchesIn({ steps }: SearchWalkthrough, count: number): number[] {
  return steps.slice(0, count).flatMap((step) => (step.kind === 'match' ? step.start : []));
}

interface SearchBoardProps {
  walkthrough: SearchWalkthrough;
  /** How many steps have been taken. One more than there are ends the search. */
  count: number;
}

export function SearchBoard({ walkthrough, count }: SearchBoardProps) {
  const words = useWords();
  const { algorithm, convention, text, pattern } = walkthrough;
  const lastStart = useMemo(() => searchPasses(walkthrough).at(-1)?.start ?? 0, [walkthrough]);
  const steps = walkthrough.steps.slice(0, count);
  const step = steps.at(-1);
  const isOver = count > steps.length;
  const board = {
    text,
    pattern,
    names: searchNames(words),
    base: convention.base,
    matches: matchesIn(walkthrough, count),
  } satisfies Partial<BoardProps>;

  if (algorithm === 'automaton') {
    // The pattern lies where its prefix of the state's length ends at the character just read.
    const states = steps.flatMap((each) => (each.kind === 'transition' ? each.to : []));
    const state = states.at(-1) ?? 0;
    const i = isOver || states.length === 0 ? undefined : states.length - 1;
    return (
      <Board
        {...board}
        lastStart={Math.max(0, text.length - pattern.length)}
        pass={{ ...emptyPass(states.length - state), agreed: state }}
        i={i}
        textTables={[{ name: words.state, values: states, active: i }]}
      />
    );
  }

  const passes = searchPasses(walkthrough, count);
  const pass = passes.at(-1) ?? emptyPass(0);
  const fallsBack = isKmp(algorithm) || algorithm === 'concatenation';
  const active = step?.kind === 'fallback' ? entryInUse(step.from, convention) : undefined;

  // An entry is written for the character that was just compared, so the pointers wait there.
  const latest = step?.kind === 'entry' && step.table !== 'z' ? steps.at(-2) : step;
  // Otherwise j is at the next character to compare. rankOf is its own inverse, so it gives that too.
  const j = latest?.kind === 'compare' ? latest.j : rankOf(pass.agreed, backFrom(walkthrough));

  return (
    <Board
      {...board}
      lastStart={lastStart}
      pass={pass}
      j={isOver || j < 0 ? undefined : j}
      jName={comparedPosition(convention)}
      showsBorders={fallsBack}
      border={borderAt(walkthrough.steps, count - 1)}
      textTables={hasJoinedTable(algorithm) ? [entriesOverText(walkthrough, count)] : []}
      patternTable={
        fallsBack ? { name: convention.name, values: walkthrough.table, active } : undefined
      }
      history={passes}
    />
  );
}

function entriesOverText(walkthrough: SearchWalkthrough, count: number): BoardTable {
  const joined = joinedTable(walkthrough, count);
  const values = joined.values.slice(walkthrough.pattern.length + 1);
  const isWritten = walkthrough.steps[count - 1]?.kind === 'entry';
  return { name: joined.name, values, active: isWritten ? values.length - 1 : undefined };
}
