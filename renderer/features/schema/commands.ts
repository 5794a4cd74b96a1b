import { BookOpen } from 'lucide-react';
import { findConnection } from '../../directory/connections/store';
import type { Command } from '../../workbench/commands/command';
import { openSchema } from './tab';

export const commands: Command[] = [
  {
    id: 'schema.open',
    title: 'Schema',
    icon: BookOpen,
    menu: 'View',
    places: ['top-bar', 'connection'],
    order: 40,
    prepare: ({ connectionId }) =>
      connectionId && findConnection(connectionId)?.server ? () => openSchema(connectionId) : undefined,
  },
];
