import { FileOutput, FlaskConical, FolderOpen, RotateCcw, Save, TriangleAlert, X } from 'lucide-react';
import type { FileSummary } from '../../../shared/ipc/files';
import { findFile, needsSaving, useFiles } from '../../directory/connections/files';
import type { Command } from '../../workbench/commands/command';
import { request } from '../../workbench/requests/bridge';
import { closeFile, reloadFile, saveFile, showReport } from './actions';

function onFile(applies: (file: FileSummary) => boolean, run: (file: FileSummary) => unknown): Command['prepare'] {
  return ({ connectionId }) => {
    const file = findFile(connectionId);
    return file && applies(file) ? () => run(file) : undefined;
  };
}

const isDemo = ({ demoDn }: FileSummary): boolean => demoDn !== undefined;
const isFile = (file: FileSummary): boolean => !isDemo(file);
const places: Command['places'] = ['connection'];

export const commands: Command[] = [
  {
    id: 'file.open',
    title: 'Open LDIF file…',
    icon: FolderOpen,
    shortcut: 'Mod+O',
    places: ['top-bar'],
    menu: 'File',
    order: 1,
    prepare: () => () => request('files.open', {}),
  },
  {
    id: 'demo.open',
    title: 'Open the demo',
    icon: FlaskConical,
    menu: 'File',
    order: 2,
    prepare: () => (useFiles.getState().files.some(isDemo) ? undefined : () => request('files.openDemo', {})),
  },
  {
    id: 'file.save',
    title: 'Save file',
    icon: Save,
    shortcut: 'Mod+Shift+S',
    menu: 'File',
    places,
    order: 3,
    prepare: onFile(needsSaving, saveFile),
  },
  {
    id: 'file.saveAs',
    title: 'Save file as…',
    icon: FileOutput,
    menu: 'File',
    places,
    order: 4,
    prepare: onFile(
      () => true,
      (file) => saveFile(file, true),
    ),
  },
  {
    id: 'file.report',
    title: 'Notes on this file…',
    icon: TriangleAlert,
    places,
    order: 5,
    prepare: onFile(({ leftOut, noteCount }) => leftOut + noteCount > 0, showReport),
  },
  {
    id: 'file.reload',
    title: 'Reload file',
    icon: RotateCcw,
    places,
    order: 90,
    prepare: onFile(({ path }) => !!path, reloadFile),
  },
  {
    id: 'demo.reset',
    title: 'Reset the demo',
    icon: RotateCcw,
    places,
    order: 90,
    prepare: onFile(isDemo, reloadFile),
  },
  { id: 'file.close', title: 'Close file', icon: X, places, order: 91, prepare: onFile(isFile, closeFile) },
  { id: 'demo.close', title: 'Close the demo', icon: X, places, order: 91, prepare: onFile(isDemo, closeFile) },
];
