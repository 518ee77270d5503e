import { useRef, useState } from 'preact/hooks';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { quote } from '../../src/learn/lesson/glyphs.js';
import { ruleMatters, searchLesson } from '../../src/learn/lesson/lesson.js';
import { SIGNS } from '../../src/learn/lesson/passes.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { type PageWords, useWords } from '../labels.js';
import { mark, spread, type Verdict } from './marking.js';
import { type Given, needsText, type Question, searchFor, solve } from './questions.js';
import { EntryWorking, Working } from './working.js';

/** The words of a question, and the name of each box for its answer. */
function pose(question: Question, given: Given, words: PageWords) {
  const { name, base } = CONVENTIONS[given.style];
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
  if (question === 'mismatch')
    return { task: words.paragraph(setting, words.askMismatch), names: ['i', 'j'] };
  if (question === 'slide')
    return { task: words.paragraph(setting, words.askSlide), names: [words.slideLength] };
  const lesson = searchLesson(searchFor(question, given));
  const task = words.askComparisons(ruleMatters(lesson) ? lesson.stopEarly : undefined);
  return { task: words.paragraph(setting, task), names: [words.comparisons] };
}

export function Exercise({ question, given }: { question: Question; given: Given }) {
  const words = useWords();
  const { task, names } = pose(question, given, words);
  const right = solve(question, given);
  const isTable = question === 'table';
  const [answers, setAnswers] = useState(names.map(() => ''));
  const [verdict, setVerdict] = useState<Verdict | { kind: 'revealed' }>();
  const form = useRef<HTMLFormElement>(null);
  if (right.length === 0) return <p class="problem">{words.noSlide}</p>;

  const box = (index: number) => form.current?.querySelectorAll('input')[index] as HTMLInputElement;
  const write = (typedIn: number) => {
    const next = spread(answers, typedIn, box(typedIn).value, isTable ? right : undefined);
    setAnswers(next.answers);
    setVerdict(undefined);
    if (next.index === typedIn) return;
    // The next key may come before the boxes are drawn again.
    for (const [index, answer] of next.answers.entries()) box(index).value = answer;
    box(next.index).focus();
    const { length } = next.answers[next.index];
    box(next.index).setSelectionRange(next.isUntouched ? 0 : length, length);
  };
  const check = (event: Event) => {
    event.preventDefault();
    const result = mark(question, given, answers);
    setVerdict(result);
    if (result.kind === 'correct') return;
    box(result.index).focus();
    box(result.index).select();
  };
  const reveal = () => {
    setAnswers(right.map(String));
    setVerdict({ kind: 'revealed' });
  };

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
    <div class="halves">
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
        {verdict?.kind === 'correct' && (
          <p class="verdict equal">
            {SIGNS.equal} {isTable ? words.rightTable : words.rightAnswer}
          </p>
        )}
        {verdict?.kind === 'unfinished' && (
          <p class="verdict">{words.unfinished(names[verdict.index])}</p>
        )}
        {verdict?.kind === 'wrong' && (
          <p class="verdict different">
            {SIGNS.different}{' '}
            {words.paragraph(
              names.length > 1
                ? words.wrongEntry(names[verdict.index], answers[verdict.index])
                : words.wrongAnswer(answers[0]),
              verdict.rightIn && words.otherStyle(words.styles[verdict.rightIn]),
            )}
          </p>
        )}
        {isTable
          ? verdict?.kind === 'wrong' && (
              <EntryWorking pattern={pattern} style={given.style} index={verdict.index} />
            )
          : verdict &&
            verdict.kind !== 'unfinished' && <Working question={question} given={given} />}
      </div>
    </div>
  );
}
