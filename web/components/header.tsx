import { useContext } from 'preact/hooks';
import { LanguageContext, useWords } from '../labels.js';
import { linkTo, VIEWS } from '../state.js';
import { useDarkTheme } from '../use-dark-theme.js';
import type { PageProps } from '../use-url-state.js';
import { Icon } from './icon.js';

/** The logo is the page's icon, whether that is a file or lies inside an exported page. */
const logo = document.querySelector<HTMLLinkElement>('link[rel=icon]')?.href;

export function Header({ state, update }: PageProps) {
  const words = useWords();
  const other = useContext(LanguageContext) === 'en' ? 'zh' : 'en';
  return (
    <header>
      <h1>
        <img src={logo} alt="" width="28" height="28" />
        {words.title}
      </h1>
      <nav>
        {VIEWS.map((view) => (
          <a
            key={view}
            href={linkTo(state, { view })}
            aria-current={view === state.view ? 'page' : undefined}
          >
            {words.views[view]}
          </a>
        ))}
      </nav>
      <div class="settings">
        <button type="button" lang={other} onClick={() => update({ lang: other })}>
          {other === 'zh' ? '中文' : 'English'}
        </button>
        <ThemeSwitch />
      </div>
    </header>
  );
}

function ThemeSwitch() {
  const [isDark, setDark] = useDarkTheme();
  return (
    <button
      type="button"
      aria-label={useWords().darkTheme}
      aria-pressed={isDark}
      onClick={() => setDark(!isDark)}
    >
      <Icon name="moon" />
    </button>
  );
}
