import type { Command } from '../workbench/commands/command';
import { closeTabs, cycleTabs, travel } from '../workbench/tabs/store';

export const commands: Command[] = [
  {
    id: 'go.back',
    title: 'Back',
    shortcut: 'Alt+ArrowLeft',
    notWhileTyping: true,
    menu: 'Go',
    prepare: () => () => travel(-1),
  },
  {
    id: 'go.forward',
    title: 'Forward',
    shortcut: 'Alt+ArrowRight',
    notWhileTyping: true,
    menu: 'Go',
    prepare: () => () => travel(1),
  },
  // Browsers keep Ctrl+W and Ctrl+Tab for themselves.
  { id: 'tab.next', title: 'Next tab', shortcut: 'Alt+PageDown', menu: 'Go', prepare: () => () => cycleTabs(1) },
  { id: 'tab.previous', title: 'Previous tab', shortcut: 'Alt+PageUp', menu: 'Go', prepare: () => () => cycleTabs(-1) },
  {
    id: 'tab.close',
    title: 'Close tab',
    shortcut: 'Alt+W',
    menu: 'File',
    prepare: ({ tab }) => tab && (() => closeTabs(({ id }) => id === tab.id)),
  },
];
