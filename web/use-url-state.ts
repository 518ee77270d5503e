import { useEffect, useState } from 'preact/hooks';
import { fromHash, type State, toHash } from './state.js';

/** Safari throws when history is rewritten too often, as it would be by scrubbing. */
const SAVE_DELAY_MILLISECONDS = 300;

export interface PageProps {
  state: State;
  update(change: Partial<State>): void;
}

/** The state, kept in step with the address bar in both directions. */
export function useUrlState() {
  const [{ state, ignored }, setPage] = useState(() => fromHash(location.hash));

  useEffect(() => {
    const load = (event: HashChangeEvent) => setPage(fromHash(new URL(event.newURL).hash));
    addEventListener('hashchange', load);
    return () => removeEventListener('hashchange', load);
  }, []);

  useEffect(() => {
    const save = () => history.replaceState(null, '', toHash(state));
    const timer = setTimeout(save, SAVE_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state]);

  const update = (change: Partial<State>) =>
    setPage((page) => ({ state: { ...page.state, ...change }, ignored: [] }));
  return { state, ignored, update };
}
