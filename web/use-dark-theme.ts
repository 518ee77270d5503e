import { useLayoutEffect, useState } from 'preact/hooks';

const STORAGE_KEY = 'kmp-search theme';

/** A course site's frame, or a browser that blocks cookies, throws at any use of the storage. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The page follows the system's theme until the reader chooses one, and then remembers that. */
export function useDarkTheme(): [isDark: boolean, setDark: (isDark: boolean) => void] {
  const [chosen, setChosen] = useState(() =>
    withStorage((storage) => storage.getItem(STORAGE_KEY)),
  );
  useLayoutEffect(() => {
    if (chosen) document.documentElement.dataset.theme = chosen;
  }, [chosen]);

  const setDark = (isDark: boolean) => {
    const theme = isDark ? 'dark' : 'light';
    setChosen(theme);
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
  };
  return [chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches, setDark];
}
