import { watchLinks } from '../connections/links';
import { watchQuestions } from '../connections/questions';
import { loadConnections } from '../connections/store';
import { keepDrafts } from '../entry/kept-drafts';
import { startFiles } from '../files/start';
import { keepFocus } from '../keyboard/focus';
import { loadLibrary } from '../library/store';
import { loadSettings } from '../settings/store';
import { useDialogs } from '../ui/dialog-store';
import { connectBridge, events, request } from './bridge';
import type { Command } from './command';
import { allCommands, handleShortcut, registerCommands, runCommand } from './command-registry';
import { notifyWarning, reportError } from './notices-store';
import { restoreTabs } from './stored-tabs';
import { hasUnsavedWork, useTabs } from './tabs-store';
import { upload } from './uploads';

function download(path: string): void {
  Object.assign(document.createElement('a'), { href: path, download: '' }).click();
}

function listenToPage(): void {
  keepFocus();
  addEventListener('keydown', handleShortcut);
  addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  addEventListener('beforeunload', (event) => {
    if (useTabs.getState().tabs.some(hasUnsavedWork)) event.preventDefault();
  });
}

export async function startApp(): Promise<void> {
  registerCommands(
    Object.values(import.meta.glob<Command[]>('../*/commands.{ts,tsx}', { eager: true, import: 'commands' })).flat(),
  );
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
  await startFiles();
  keepDrafts();
  listenToPage();
  await watchLinks();
}
