import { ScrollText } from 'lucide-react';
import type { Command } from '../../workbench/commands/command';
import { openLog } from './tab';

export const commands: Command[] = [
  {
    id: 'log.open',
    title: 'Operations log',
    icon: ScrollText,
    menu: 'View',
    places: ['top-bar'],
    order: 70,
    prepare: () => openLog,
  },
];
