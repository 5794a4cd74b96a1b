import path from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { fileOutput } from '../storage/file-output';
import { fileInput, type Input } from '../storage/input';
import type { Output } from '../storage/output';

/** Electron's dialogs open in Downloads unless they are told otherwise. */
let lastFolder = '';

export async function chooseOutput(window: BrowserWindow, suggestedName: string): Promise<Output | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: path.join(lastFolder, suggestedName),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return undefined;
  lastFolder = path.dirname(filePath);
  return fileOutput(filePath);
}

export async function chooseInput(window: BrowserWindow, extensions: string[]): Promise<Input | undefined> {
  const known = extensions.length > 0 ? [{ name: extensions.join(', ').toUpperCase(), extensions }] : [];
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: lastFolder || undefined,
    filters: [...known, { name: 'All files', extensions: ['*'] }],
    properties: ['openFile'],
  });
  const [file] = filePaths;
  if (canceled || !file) return undefined;
  lastFolder = path.dirname(file);
  return fileInput(file);
}

export function confirmDiscard(window: BrowserWindow): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Close Larch and lose your unsaved work?',
    buttons: ['Keep working', 'Close and lose it'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

export function offerReload(window: BrowserWindow, reason: string): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'error',
    message: `The window has stopped (${reason}).`,
    detail: 'Connections and open files are still there, and unsaved changes to entries come back.',
    buttons: ['Open it again', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 0;
}
