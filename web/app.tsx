import type { FunctionComponent } from 'preact';
import { useEffect } from 'preact/hooks';
import { languageOf } from '../src/learn/lesson/languages.js';
import { Header } from './components/header.js';
import { type Field, Inputs, problemWith } from './components/inputs.js';
import { LABELS, LanguageContext } from './labels.js';
import type { View } from './state.js';
import { type PageProps, useUrlState } from './use-url-state.js';
import { CompareView } from './views/compare.js';
import { PeriodView } from './views/period.js';
import { PracticeView } from './views/practice.js';
import { SearchView } from './views/search.js';
import { TableView } from './views/table.js';

const PAGES: Record<View, { fields: Field[]; Content: FunctionComponent<PageProps> }> = {
  search: { fields: ['text', 'pattern', 'algorithm', 'style', 'all'], Content: SearchView },
  table: { fields: ['pattern', 'style'], Content: TableView },
  compare: {
    fields: ['text', 'pattern', 'algorithm', 'versus', 'style', 'all'],
    Content: CompareView,
  },
  period: { fields: ['string', 'style'], Content: PeriodView },
  practice: { fields: ['pattern', 'style'], Content: PracticeView },
};

/** Of the parts of a link that were ignored, this many characters are enough to recognise them. */
const NOTICE_LENGTH = 60;

export function App() {
  const { state, ignored, update } = useUrlState();
  const language = state.lang ?? languageOf(navigator.language);
  const words = LABELS[language];
  const { fields, Content } = PAGES[state.view];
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
          <p class="notice" role="alert">
            <span>{words.ignored(ignored.join(', ').slice(0, NOTICE_LENGTH))}</span>
            <button type="button" onClick={() => update({})}>
              {words.dismiss}
            </button>
          </p>
        )}
        <Inputs fields={fields} state={state} update={update} />
        {problem ? (
          <p class="card problem" role="status">
            {problem}
          </p>
        ) : (
          <Content state={state} update={update} />
        )}
      </main>
      {state.view !== 'practice' && <footer>{words.keys}</footer>}
    </LanguageContext.Provider>
  );
}
