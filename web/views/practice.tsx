import { CopyButton, Tabs } from '../components/controls.js';
import { useWords } from '../labels.js';
import { Exercise } from '../practice/exercise.js';
import { invent, needsText, searchFor } from '../practice/questions.js';
import { linkTo, styleChange, toHash } from '../state.js';
import type { PageProps } from '../use-url-state.js';

export function PracticeView({ state, update }: PageProps) {
  const words = useWords();
  const { question = 'table', text, pattern, style, stopEarly } = state;
  const given = { text, pattern, style, stopEarly };
  const animation = needsText(question)
    ? ({ ...searchFor(question, given), view: 'search' } as const)
    : ({ view: 'table' } as const);
  return (
    <div class="card stack practice">
      <Tabs
        label={words.question}
        names={words.questions}
        value={question}
        onChange={(question) => update({ question })}
      />
      <Exercise
        question={question}
        given={given}
        onStyle={(chosen) => update(styleChange(state, chosen))}
      />
      <p class="actions more">
        <button type="button" onClick={() => update(invent(question))}>
          {needsText(question) ? words.newQuestion : words.newPattern}
        </button>
        <CopyButton label={words.copyLink} text={new URL(toHash(state), location.href).href} />
        <a href={linkTo(state, animation)}>
          {needsText(question) ? words.watchSearch : words.watchTable}
        </a>
      </p>
    </div>
  );
}
