import type { FunctionComponent } from 'preact';
import { useEffect } from 'preact/hooks';
import { languageOf } from '../src/learn/walkthrough/languages.js';
import { Header } from './components/header.js';
import { Inputs } from './components/inputs.js';
import { Notice } from './components/panels.js';
import { fieldsOf, problemWith } from './fields.js';
import { LABELS, LanguageContext } from './labels.js';
import type { View } from './state.js';
import { type PageProps, useUrlState } from './use-url-state.js';
import { CodeView } from './views/code.js';
import { CompareView } from './views/compare.js';
import { LessonView } from './views/lesson.js';
import { PeriodView } from './views/period.js';
import { PracticeView } from './views/practice.js';
import { SearchView } from './views/search.js';
import { TableView } from './views/table.js';

const CONTENTS: Record<View, FunctionComponent<PageProps>> = {
  lesson: LessonView,
  search: SearchView,
  table: TableView,
  compare: CompareView,
  period: PeriodView,
  practice: PracticeView,
  code: CodeView,
};

const ANIMATED_VIEWS: View[] = ['search', 'table', 'compare', 'period'];

/** `kmp web --export` can give a page a language of its own. */
const USUAL_LANGUAGE = languageOf(document.documentElement.dataset.language ?? navigator.language);

/** Of the parts of a link that were ignored, this many characters are enough to recognise them. */
const NOTICE_LENGTH = 60;

export function App() {
  const { state, ignored, update } = useUrlState();
  const language = state.lang ?? USUAL_LANGUAGE;
  const words = LABELS[language];
  const fields = fieldsOf(state);
  const Content = CONTENTS[state.view];
  const problem = problemWith(state, fields, words);

  useEffect(() => {
    document.documentElement.lang = language === 'zh' ? 'zh-CN' : 'en';
    document.title = `${words.views[state.view]} · ${words.title}`;
  }, [language, state.view]);

  return (
    <LanguageContext.Provider value={language}>
      <Header state={state} update={update} />
      <main>
        {ignored.length > 0 && (
          <Notice
            message={words.ignored(ignored.join(', ').slice(0, NOTICE_LENGTH))}
            actions={{ [words.dismiss]: () => update({}) }}
          />
        )}
        {state.view !== 'lesson' && <Inputs fields={fields} state={state} update={update} />}
        {problem ? (
          <p class="card problem" role="status">
            {problem}
          </p>
        ) : (
          <Content state={state} update={update} />
        )}
      </main>
      {ANIMATED_VIEWS.includes(state.view) && <footer>{words.keys}</footer>}
    </LanguageContext.Provider>
  );
}
