import { useState } from 'preact/hooks';
import { failureTable, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { affixes, deriveEntry, describedBy } from '../../src/learn/lesson/entries.js';
import { spell } from '../../src/learn/lesson/glyphs.js';
import { SIGNS } from '../../src/learn/lesson/passes.js';
import { characterRow, Grid, positionRow, Wide } from '../components/panels.js';
import { useWords } from '../labels.js';
import { mark, type Verdict } from '../marking.js';
import { toHash } from '../state.js';
import type { PageProps } from '../use-url-state.js';

/** A pattern of exam size. It is built from its own prefixes, so its table is never dull. */
function randomPattern(): string {
  const upTo = (limit: number) => Math.floor(Math.random() * limit);
  let pattern = ['ab', 'aab', 'abc', 'aba'][upTo(4)];
  while (pattern.length < 9) pattern += pattern.slice(0, 2 + upTo(3)) + 'abc'[upTo(3)];
  return pattern.slice(0, 7 + upTo(3));
}

export function PracticeView({ state, update }: PageProps) {
  const words = useWords();
  return (
    <div class="card practice">
      <Exercise
        key={`${state.style} ${state.pattern}`}
        pattern={[...state.pattern]}
        style={state.style}
      />
      <p class="actions more">
        <button type="button" onClick={() => update({ pattern: randomPattern() })}>
          {words.another}
        </button>
        <a href={toHash({ ...state, view: 'table', step: 0 })}>{words.watch}</a>
      </p>
    </div>
  );
}

function Exercise({ pattern, style }: { pattern: string[]; style: TableStyle }) {
  const words = useWords();
  const { name, base } = CONVENTIONS[style];
  const table = failureTable(pattern, style);
  const [answers, setAnswers] = useState(pattern.map(() => ''));
  const [verdict, setVerdict] = useState<Verdict>();
  const entry = (index: number) => `${name}[${index + base}]`;

  const answer = (next: string[]) => {
    setAnswers(next);
    setVerdict(undefined);
  };
  const check = (event: Event) => {
    event.preventDefault();
    const result = mark(pattern, style, answers);
    setVerdict(result);
    if (result.kind === 'correct') return;
    const input = (event.currentTarget as Element).querySelectorAll('input')[result.index];
    input.focus();
    input.select();
  };

  const cells = answers.map((value, index) => (
    <input
      key={index}
      aria-label={entry(index)}
      aria-invalid={verdict?.kind === 'wrong' && verdict.index === index}
      // A phone's number pad may have no minus sign.
      inputMode={table[0] < 0 ? 'text' : 'numeric'}
      autocomplete="off"
      maxLength={3}
      value={value}
      onInput={(event) => answer(answers.with(index, event.currentTarget.value))}
    />
  ));

  return (
    <div class="halves">
      <form class="stack" onSubmit={check}>
        <p class="task">{words.task(words.styles[style])}</p>
        <Grid
          label={words.views.practice}
          rows={[
            positionRow('j', pattern.length, base),
            characterRow('P[j]', pattern),
            { name: `${name}[j]`, cells },
          ]}
        />
        <p class="actions">
          <button type="submit" class="primary">
            {words.check}
          </button>
          <button type="button" onClick={() => answer(table.map(String))}>
            {words.reveal}
          </button>
        </p>
      </form>
      <div class="stack" role="status">
        {verdict?.kind === 'correct' && (
          <p class="verdict equal">
            {SIGNS.equal} {words.correct}
          </p>
        )}
        {verdict?.kind === 'unfinished' && (
          <p class="verdict">{words.unfinished(entry(verdict.index))}</p>
        )}
        {verdict?.kind === 'wrong' && (
          <>
            <p class="verdict different">
              {SIGNS.different} {words.wrong(entry(verdict.index), answers[verdict.index])}{' '}
              {verdict.rightIn && words.otherStyle(words.styles[verdict.rightIn])}
            </p>
            <Working pattern={pattern} style={style} index={verdict.index} />
          </>
        )}
      </div>
    </div>
  );
}

/** An entry worked out by hand: every prefix beside the suffix of the same length. */
function Working({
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
