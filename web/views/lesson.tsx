import type { FunctionComponent } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { styleFor } from '../../src/learn/walkthrough/walkthrough.js';
import { Choice, TextInput } from '../components/controls.js';
import { useWords } from '../labels.js';
import {
  BordersFigure,
  PeriodFigure,
  SafeSlideFigure,
  SlideFigure,
} from '../lesson/border-figures.js';
import { LENGTHS } from '../lesson/examples.js';
import type { FigureProps } from '../lesson/figure.js';
import {
  BruteForceFigure,
  LinearFigure,
  NextvalFigure,
  SearchFigure,
} from '../lesson/search-figures.js';
import { BuildFigure, ConventionsFigure, DefinitionFigure } from '../lesson/table-figures.js';
import { TOPICS, type Topic } from '../lesson/topics.js';
import { linkTo, type State, styleChange } from '../state.js';
import type { PageProps } from '../use-url-state.js';

const FIGURES: Record<Topic, FunctionComponent<FigureProps>> = {
  'brute-force': BruteForceFigure,
  borders: BordersFigure,
  slide: SlideFigure,
  safe: SafeSlideFigure,
  table: DefinitionFigure,
  search: SearchFigure,
  build: BuildFigure,
  linear: LinearFigure,
  nextval: NextvalFigure,
  period: PeriodFigure,
  summary: ConventionsFigure,
};

/** The lesson ends on the first of these that the reader has not just seen solved. */
const PRACTICE_PATTERNS = ['ababaab', 'aabaaab'];

const styleOf = ({ style }: State) => (CONVENTIONS[style].base === 0 ? 'next' : 'next1');

export function LessonView({ state, update }: PageProps) {
  const { lesson } = useWords();
  const { topic = TOPICS[0] } = state;
  const style = styleOf(state);
  const { title, paragraphs } = lesson.pages[topic];
  const index = TOPICS.indexOf(topic);
  const page = (each: Topic) => linkTo(state, { topic: each });
  const practice = linkTo(state, {
    ...styleChange(state, style),
    view: 'practice',
    question: undefined,
    pattern: PRACTICE_PATTERNS.find((each) => each !== state.pattern),
  });
  const nextvalProgram = linkTo(state, {
    ...styleChange(state, styleFor('kmp-nextval', style)),
    view: 'table',
    sweeps: 1,
  });

  // Turning the page scrolls to its top, and takes a screen reader to its heading.
  const heading = useRef<HTMLHeadingElement>(null);
  const shownTopic = useRef(topic);
  useLayoutEffect(() => {
    if (shownTopic.current === topic) return;
    shownTopic.current = topic;
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [topic]);

  return (
    <div class="lesson">
      <div class="prose">
        <nav aria-label={lesson.contents}>
          {TOPICS.map((each, at) => (
            <a
              key={each}
              href={page(each)}
              title={lesson.pages[each].title}
              aria-current={each === topic ? 'step' : undefined}
            >
              {at + 1}
            </a>
          ))}
        </nav>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        {paragraphs(CONVENTIONS[style].base).map((text) => (
          <Paragraph key={text} text={text} />
        ))}
        {topic === 'nextval' && (
          <p>
            <a href={nextvalProgram}>{lesson.watchNextval}</a>
          </p>
        )}
      </div>
      <Figure topic={topic} state={state} update={update} />
      <p class="pager">
        {index > 0 && <a href={page(TOPICS[index - 1])}>{lesson.previous}</a>}
        {index + 1 < TOPICS.length ? (
          <a class="primary" href={page(TOPICS[index + 1])}>
            {lesson.next}
          </a>
        ) : (
          <a class="primary" href={practice}>
            {lesson.practise}
          </a>
        )}
      </p>
    </div>
  );
}

/** Draws the `code` and the **terms** in a paragraph, and keeps O(n + m) on one line. */
function Paragraph({ text }: { text: string }) {
  const unbroken = text.replace(/n ([+×]) m/g, 'n\u00a0$1\u00a0m');
  const pieces = unbroken.split(/(`.+?`|\*\*.+?\*\*)/).map((piece, index) => {
    if (piece.startsWith('`')) return <code key={index}>{piece.slice(1, -1)}</code>;
    return piece.startsWith('**') ? <strong key={index}>{piece.slice(2, -2)}</strong> : piece;
  });
  return <p>{pieces}</p>;
}

/** The figure of a page, under the field that it is drawn from. */
function Figure({ topic, state, update }: PageProps & { topic: Topic }) {
  const { lesson } = useWords();
  const field = topic === 'period' ? 'string' : 'pattern';
  const characters = [...state[field]];
  const style = styleOf(state);
  const Content = FIGURES[topic];
  return (
    <div class="card figure">
      <div class="inputs fields">
        <TextInput
          field={field}
          value={state[field]}
          onChange={(value) => update({ [field]: value, step: 0 })}
        />
        <Choice
          label={lesson.countFrom}
          names={{ next: '0', next1: '1' }}
          value={style}
          onChange={(style) => update({ style })}
        />
      </div>
      {characters.length < LENGTHS.least || characters.length > LENGTHS.most ? (
        <p class="problem" role="status">
          {lesson.wrongLength(LENGTHS.least, LENGTHS.most)}
        </p>
      ) : (
        // A new pattern or numbering is a new question, so the key makes the figure forget its guess.
        <Content
          key={`${style} ${state[field]}`}
          pattern={characters}
          style={style}
          algorithm={state.algorithm}
          onAlgorithm={(algorithm) => update({ algorithm, step: 0 })}
          step={state.step}
          onStep={(step) => update({ step })}
        />
      )}
    </div>
  );
}
