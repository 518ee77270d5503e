import { useRef } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { quote } from '../../src/learn/walkthrough/glyphs.js';
import { SIGNS } from '../../src/learn/walkthrough/passes.js';
import { searchWalkthrough, stopEarlyMatters } from '../../src/learn/walkthrough/walkthrough.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { type PageWords, useWords } from '../labels.js';
import { mark, spread, type Verdict } from './marking.js';
import { type Given, needsText, type Question, searchFor, solve } from './questions.js';
import { useAttempt } from './use-attempt.js';
import { EntryWorking, Working } from './working.js';

/** The words of a question, and the name of each box for its answer. */
function pose(question: Question, given: Given, words: PageWords) {
  const { name, base, firstJ } = CONVENTIONS[given.style];
  const pattern = [...given.pattern];
  const style = words.styles[given.style];
  if (question === 'table') {
    return {
      task: words.askTable(style),
      names: pattern.map((_, index) => `${name}[${index + base}]`),
    };
  }
  if (question === 'longest-slide') {
    return { task: words.askLongestSlide(quote(pattern), style), names: [words.slideLength] };
  }
  const setting = words.setting(style);
  if (question === 'mismatch') {
    const task = words.paragraph(setting, firstJ < base && words.comparesAhead, words.askMismatch);
    return { task, names: ['i', 'j'] };
  }
  if (question === 'slide')
    return { task: words.paragraph(setting, words.askSlide), names: [words.slideLength] };
  const walkthrough = searchWalkthrough(searchFor(question, given));
  const task = words.askComparisons(
    stopEarlyMatters(walkthrough) ? walkthrough.stopEarly : undefined,
  );
  return { task: words.paragraph(setting, task), names: [words.comparisons] };
}

interface ExerciseProps {
  question: Question;
  given: Given;
  onStyle(style: TableStyle): void;
}

export function Exercise({ question, given, onStyle }: ExerciseProps) {
  const words = useWords();
  const { task, names } = pose(question, given, words);
  const right = solve(question, given);
  const isTable = question === 'table';
  const [attempt, saveAttempt] = useAttempt(question, given, names.length);
  const isRevealed = attempt.revealedIn === given.style;
  const answers = isRevealed ? right.map(String) : attempt.answers;
  const verdict = attempt.isChecked ? mark(question, given, answers) : undefined;
  const form = useRef<HTMLFormElement>(null);
  if (right.length === 0) return <p class="problem">{words.noSlide}</p>;

  const box = (index: number) => form.current?.querySelectorAll('input')[index] as HTMLInputElement;
  const write = (typedIn: number) => {
    const typed = spread(answers, typedIn, box(typedIn).value, isTable ? right : undefined);
    saveAttempt({ answers: typed.answers });
    if (typed.index === typedIn) return;
    // The next key may come before the boxes are drawn again.
    for (const [index, answer] of typed.answers.entries()) box(index).value = answer;
    box(typed.index).focus();
    const { length } = typed.answers[typed.index];
    box(typed.index).setSelectionRange(typed.isUntouched ? 0 : length, length);
  };
  const check = (event: Event) => {
    event.preventDefault();
    const result = mark(question, given, answers);
    saveAttempt({ answers, isChecked: true });
    if (result.kind === 'correct') return;
    box(result.index).focus();
    box(result.index).select();
  };
  const reveal = () => saveAttempt({ answers: attempt.answers, revealedIn: given.style });

  const boxes = answers.map((value, index) => (
    <input
      key={index}
      aria-label={names[index]}
      aria-invalid={verdict?.kind === 'wrong' && verdict.index === index}
      // A phone's number pad may have no minus sign.
      inputMode={right.some((number) => number < 0) ? 'text' : 'numeric'}
      autocomplete="off"
      value={value}
      onClick={(event) => event.currentTarget.select()}
      onInput={(event) => event.isComposing || write(index)}
      onCompositionEnd={() => write(index)}
    />
  ));

  const pattern = [...given.pattern];
  const text = needsText(question) ? [...given.text] : [];
  const { name, base } = CONVENTIONS[given.style];
  return (
    <div class="exercise">
      <form class="stack" ref={form} onSubmit={check}>
        <p class="task">{task}</p>
        <Grid
          label={words.views.practice}
          rows={[
            ...(text.length > 0
              ? [positionRow('i', text.length, base), characterRow('S[i]', text)]
              : []),
            positionRow('j', pattern.length, base),
            characterRow('P[j]', pattern),
            ...(isTable ? [{ name: `${name}[j]`, cells: boxes }] : []),
          ]}
        />
        {isTable && <p class="note">{words.inOneGo}</p>}
        <p class="actions">
          {!isTable &&
            boxes.map((input, index) => (
              <span key={index} class="answer">
                {names[index]} = {input}
              </span>
            ))}
          <button type="submit" class="primary">
            {words.check}
          </button>
          <button type="button" onClick={reveal}>
            {words.reveal}
          </button>
        </p>
      </form>
      <div class="stack" role="status">
        {verdict && (
          <Feedback
            verdict={verdict}
            names={names}
            answers={answers}
            isTable={isTable}
            style={given.style}
            onStyle={onStyle}
          />
        )}
        {isTable && verdict?.kind === 'wrong' && (
          <EntryWorking pattern={pattern} style={given.style} index={verdict.index} />
        )}
        {(isRevealed || (!isTable && verdict && verdict.kind !== 'unfinished')) && (
          <Working question={question} given={given} />
        )}
      </div>
    </div>
  );
}

interface FeedbackProps extends Pick<ExerciseProps, 'onStyle'> {
  verdict: Verdict;
  names: string[];
  answers: string[];
  isTable: boolean;
  style: TableStyle;
}

function Feedback({ verdict, names, answers, isTable, style, onStyle }: FeedbackProps) {
  const words = useWords();
  if (verdict.kind === 'correct') {
    return (
      <p class="verdict equal">
        {SIGNS.equal} {isTable ? words.rightTable : words.rightAnswer}
      </p>
    );
  }
  if (verdict.kind === 'unfinished')
    return <p class="verdict">{words.unfinished(names[verdict.index])}</p>;

  const { index, rightIn, stopsShort } = verdict;
  return (
    <p class="verdict different">
      {SIGNS.different}{' '}
      {words.paragraph(
        names.length > 1
          ? words.wrongEntry(names[index], answers[index])
          : words.wrongAnswer(answers[0]),
        stopsShort && words.bothMoveOn(CONVENTIONS[style].base - 1),
        rightIn && words.otherStyle(words.styles[rightIn]),
      )}
      {rightIn && (
        <button type="button" class="chip" onClick={() => onStyle(rightIn)}>
          {words.useThatStyle}
        </button>
      )}
    </p>
  );
}
