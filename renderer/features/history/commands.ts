import { History } from 'lucide-react';
import type { Command } from '../../workbench/commands/command';
import { openHistory } from './tab';

export const commands: Command[] = [
  {
    id: 'history.open',
    title: 'History',
    icon: History,
    shortcut: 'Mod+Shift+H',
    menu: 'Go',
    places: ['top-bar'],
    order: 40,
    prepare: () => openHistory,
  },
];
