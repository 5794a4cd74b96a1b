import type { Core } from '../handlers/core';
import { openFilesOf } from '../handlers/open-files';
import { ECHO_MS, interruption, tell } from './terminal';

/** A warning that is older is given again. */
const WARNING_LASTS_MS = 10_000;

function unsavedFiles(core: Core): string {
  const unsaved = openFilesOf(core)
    .list()
    .filter((file) => file.unsaved && !file.demoDn);
  return unsaved.map(({ name }) => name).join(', ');
}

/** Fires when the browser host is to end. While a file has unsaved changes, that takes a second Ctrl+C. */
export function quitRequest(core: Core): AbortSignal {
  let warnedAt = Number.NEGATIVE_INFINITY;
  const mayQuit = (): boolean => {
    const [unsaved, since] = [unsavedFiles(core), performance.now() - warnedAt];
    if (since < ECHO_MS) return false;
    if (!unsaved || since < WARNING_LASTS_MS) return true;
    warnedAt = performance.now();
    tell(`Not saved: ${unsaved}. Save in the window, or press Ctrl+C again to quit without saving.`);
    return false;
  };
  const interrupted = interruption(mayQuit);
  interrupted.addEventListener('abort', () => {
    if (unsavedFiles(core)) tell(`Quit without saving ${unsavedFiles(core)}.`);
  });
  return interrupted;
}
