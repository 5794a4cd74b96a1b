import { useConnections } from '../directory/connections/store';
import type { Command } from '../workbench/commands/command';
import { closeTabs, cycleTabs, travel } from '../workbench/tabs/store';
import { SWITCH_SHORTCUT, switchConnection } from './ConnectionSwitcher';
import { LIST_SHORTCUT, listTabs } from './tabs/TabList';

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
  {
    id: 'connection.switch',
    title: 'Switch connection…',
    shortcut: SWITCH_SHORTCUT,
    menu: 'Go',
    prepare: () => (useConnections.getState().connections.length > 0 ? switchConnection : undefined),
  },
  {
    id: 'tab.list',
    title: 'List all tabs…',
    shortcut: LIST_SHORTCUT,
    menu: 'Go',
    prepare: ({ tab }) => tab && listTabs,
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
