import { useLayoutEffect, useState } from 'preact/hooks';
import { openHash, type State, toHash } from './state.js';

/** Safari throws when history is rewritten too often, as it would be by scrubbing. */
const SAVE_DELAY_MILLISECONDS = 300;

export interface PageProps {
  state: State;
  update(change: Partial<State>): void;
}

/** The state, kept in step with the address bar in both directions. */
export function useUrlState() {
  const [{ state, ignored }, setPage] = useState(() => openHash(location.hash));

  // Plain effects wait for a paint, and the address can change before that.
  useLayoutEffect(() => {
    const load = (event: HashChangeEvent) => setPage(openHash(new URL(event.newURL).hash));
    addEventListener('hashchange', load);
    return () => removeEventListener('hashchange', load);
  }, []);

  useLayoutEffect(() => {
    const { hash } = location;
    const save = () => {
      // A link or the Back button may have moved on to another entry, which is not ours to rewrite.
      if (location.hash === hash) history.replaceState(null, '', toHash(state));
    };
    const timer = setTimeout(save, SAVE_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state]);

  const update = (change: Partial<State>) =>
    setPage((page) => ({ state: { ...page.state, ...change }, ignored: [] }));
  return { state, ignored, update };
}
