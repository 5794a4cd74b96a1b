import { Settings } from 'lucide-react';
import type { Command } from '../../workbench/commands/command';
import { openSettings } from './tab';

export const commands: Command[] = [
  {
    id: 'settings.open',
    title: 'Settings',
    icon: Settings,
    shortcut: 'Mod+,',
    menu: 'View',
    places: ['top-bar'],
    order: 110,
    prepare: () => openSettings,
  },
];
