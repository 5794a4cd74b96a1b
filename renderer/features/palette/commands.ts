import { Search, SquareChevronRight } from 'lucide-react';
import type { Command } from '../../workbench/commands/command';
import { openPalette } from './store';

export const commands: Command[] = [
  {
    id: 'palette.find',
    title: 'Find…',
    icon: Search,
    shortcut: 'Mod+K',
    menu: 'Go',
    prepare: () => () => openPalette(),
  },
  {
    id: 'palette.commands',
    title: 'All commands…',
    icon: SquareChevronRight,
    menu: 'View',
    prepare: () => () => openPalette('>'),
  },
];
