import { FileCode, Save } from 'lucide-react';
import { findConnection } from '../../../directory/connections/store';
import type { Command } from '../../../workbench/commands/command';
import { ldifTab, openLdifEditor } from './tab';
import { saveLdif } from './text-files';

export const commands: Command[] = [
  {
    id: 'ldif.new',
    title: 'LDIF editor',
    icon: FileCode,
    menu: 'File',
    places: ['connection'],
    order: 52,
    prepare({ connectionId }) {
      const connection = findConnection(connectionId);
      return connection?.server && (() => openLdifEditor(connection.id));
    },
  },
  {
    id: 'ldif.save',
    title: 'Save the LDIF as a file…',
    icon: Save,
    shortcut: 'Mod+S',
    prepare: ({ tab }) => (tab?.kind === ldifTab ? () => saveLdif(tab.id) : undefined),
  },
];
