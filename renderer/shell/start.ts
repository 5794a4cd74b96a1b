import { keepCurrentConnection } from '../directory/connections/current';
import { loadConnections } from '../directory/connections/store';
import { loadLibrary } from '../directory/searches/library';
import { watchLinks } from '../features/connections/links';
import { watchQuestions } from '../features/connections/questions';
import { keepDrafts } from '../features/entry/kept-drafts';
import { startFiles } from '../features/files/start';
import { leaveKeysToInputMethod } from '../ui/input-method';
import { allCommands, handleShortcut, runCommand } from '../workbench/commands/registry';
import { useDialogs } from '../workbench/dialogs/store';
import { keepFocus } from '../workbench/focus/focus';
import { notifyWarning, reportError } from '../workbench/notices/store';
import { connectBridge, events, request } from '../workbench/requests/bridge';
import { upload } from '../workbench/requests/uploads';
import { loadSettings } from '../workbench/settings/store';
import { hasUnsavedWork, useTabs } from '../workbench/tabs/store';
import { gatherFeatures } from './gather';
import { restoreTabs } from './stored-tabs';

function download(path: string): void {
  Object.assign(document.createElement('a'), { href: path, download: '' }).click();
}

function listenToPage(): void {
  keepFocus();
  leaveKeysToInputMethod();
  addEventListener('keydown', handleShortcut);
  addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  addEventListener('beforeunload', (event) => {
    if (useTabs.getState().tabs.some(hasUnsavedWork)) event.preventDefault();
  });
}

export async function startApp(): Promise<void> {
  gatherFeatures();
  events.on('app.notice', ({ message }) => notifyWarning(message));
  // The application menu stays within reach behind a dialog.
  events.on('app.command', ({ id }) => useDialogs.getState().open.length === 0 && runCommand(id));
  events.on('app.download', ({ path }) => download(path));
  events.on('app.upload', (choice) => void upload(choice).catch(reportError));
  await connectBridge();
  const items = allCommands().flatMap(({ id, title, menu, shortcut }) => (menu ? [{ id, title, menu, shortcut }] : []));
  const [{ notices }] = await Promise.all([
    request('app.start', {}),
    loadConnections(),
    loadLibrary(),
    loadSettings().catch(reportError),
    watchQuestions(),
    request('app.setMenu', { items }),
  ]);
  for (const message of notices) notifyWarning(message);
  await restoreTabs().catch(reportError);
  keepCurrentConnection();
  await startFiles();
  keepDrafts();
  listenToPage();
  await watchLinks();
}
