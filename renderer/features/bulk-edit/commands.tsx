import { ListChecks } from 'lucide-react';
import { onDemand } from '../../ui/loading/on-demand';
import { type Command, onSelection } from '../../workbench/commands/command';
import { showDialog } from '../../workbench/dialogs/store';

const BulkEditDialog = onDemand(async () => (await import('./BulkEditDialog')).BulkEditDialog);

export const commands: Command[] = [
  {
    id: 'entry.bulkEdit',
    title: 'Bulk edit…',
    submenu: 'More',
    icon: ListChecks,
    menu: 'Edit',
    places: ['entry'],
    order: 29,
    prepare: onSelection((selected) => showDialog((close) => <BulkEditDialog selected={selected} close={close} />)),
  },
];
