import { useLayoutEffect } from 'preact/hooks';

/**
 * Someone who came to a control with Tab means to work it by keyboard. Someone who clicked it is
 * done with it, though it keeps the focus.
 */
let isTabbing = false;
addEventListener('pointerdown', () => (isTabbing = false));
addEventListener('keydown', (event) => (isTabbing ||= event.key === 'Tab'));

function hasOwnUse(control: Element, key: string): boolean {
  if (control.matches('input:not([type])')) return true;
  if (!isTabbing) return false;
  return control.matches(key === ' ' ? 'select, button, [type=checkbox]' : 'select');
}

/** Handles keys anywhere on the page, except where the focused control has its own use for them. */
export function useKeys(actions: Record<string, () => void>): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const action = actions[event.key];
      const control = event.target as HTMLElement;
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      if (hasOwnUse(control, event.key)) return;
      event.preventDefault();
      // Firefox would still press a button when the space bar comes up.
      if (!isTabbing) control.blur();
      action();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}
