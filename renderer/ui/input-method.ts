/** The code of a key that an input method has taken. Safari gives only this for the Enter that ends a composition. */
const TAKEN_KEY = 229;

/** While text is being composed, the arrows, Enter and Esc choose among candidates, so no handler of ours may see them. */
export function leaveKeysToInputMethod(): void {
  const withhold = (event: KeyboardEvent): void => {
    if (!event.isComposing && event.keyCode !== TAKEN_KEY) return;
    event.stopImmediatePropagation();
    // It would submit the form.
    if (event.type === 'keypress' && event.key === 'Enter') event.preventDefault();
  };
  for (const type of ['keydown', 'keypress'] as const) addEventListener(type, withhold, { capture: true });
}
