import { Download, Upload } from 'lucide-react';
import { findConnection } from '../../directory/connections/store';
import { onDemand } from '../../ui/loading/on-demand';
import { type Command, onSelection } from '../../workbench/commands/command';
import { showDialog } from '../../workbench/dialogs/store';
import { openImport } from './tab';

const ExportDialog = onDemand(async () => (await import('./ExportDialog')).ExportDialog);

export const commands: Command[] = [
  {
    id: 'transfer.export',
    title: 'Export…',
    icon: Download,
    menu: 'File',
    places: ['entry'],
    order: 50,
    prepare: onSelection((selected) => showDialog((close) => <ExportDialog {...selected} close={close} />)),
  },
  {
    id: 'transfer.import',
    title: 'Import…',
    icon: Upload,
    menu: 'File',
    places: ['connection'],
    order: 51,
    prepare({ connectionId }) {
      const connection = findConnection(connectionId);
      return connection?.server && !connection.profile.readOnly ? () => openImport(connection.id) : undefined;
    },
  },
];
