import { Keyboard } from 'lucide-react';
import type { Command } from '../../workbench/commands/command';
import { showDialog } from '../../workbench/dialogs/store';
import { focusNextRegion } from './regions';

async function showSheet(): Promise<void> {
  const { ShortcutSheet } = await import('./ShortcutSheet');
  await showDialog((close) => <ShortcutSheet close={() => close()} />);
}

export const commands: Command[] = [
  {
    id: 'keyboard.sheet',
    title: 'Keyboard shortcuts',
    icon: Keyboard,
    shortcut: 'F1',
    menu: 'View',
    order: 111,
    prepare: () => showSheet,
  },
  {
    id: 'keyboard.nextRegion',
    title: 'Next part of the window',
    shortcut: 'F6',
    menu: 'Go',
    prepare: () => () => focusNextRegion(1),
  },
  {
    id: 'keyboard.previousRegion',
    title: 'Previous part of the window',
    shortcut: 'Shift+F6',
    prepare: () => () => focusNextRegion(-1),
  },
];
