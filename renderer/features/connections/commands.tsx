import { Download, Info, Lock, LockOpen, Pencil, Plug, Plus, Trash2, Unplug, Upload } from 'lucide-react';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import { findConnection, setConnecting, useConnections } from '../../directory/connections/store';
import { onDemand } from '../../ui/loading/on-demand';
import type { Command } from '../../workbench/commands/command';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { closeTabs } from '../../workbench/tabs/store';
import { exportConnections, importConnections } from './exchange';
import { openServerPage } from './ServerPage';

const ConnectionDialog = onDemand(async () => (await import('./ConnectionDialog')).ConnectionDialog);

function onConnection(
  applies: (connection: ConnectionSummary) => boolean,
  run: (connection: ConnectionSummary) => unknown,
): Command['prepare'] {
  return ({ connectionId }) => {
    const connection = findConnection(connectionId);
    return connection && applies(connection) ? () => run(connection) : undefined;
  };
}

async function connect({ id, profile }: ConnectionSummary): Promise<void> {
  setConnecting(id, true);
  await request('connections.open', { profile }).finally(() => setConnecting(id, false));
}

const isConnecting = ({ id }: ConnectionSummary): boolean => !!useConnections.getState().connecting[id];

const setReadOnly =
  (readOnly: boolean) =>
  ({ id }: ConnectionSummary): Promise<void> =>
    request('connections.change', { connectionId: id, change: { readOnly } });

async function disconnect({ id }: ConnectionSummary): Promise<void> {
  if (await closeTabs((tab) => tab.connectionId === id)) await request('connections.disconnect', { connectionId: id });
}

async function remove({ id, profile, saved }: ConnectionSummary): Promise<void> {
  const question = {
    title: `Remove ${profile.name}?`,
    message: 'Its settings are deleted. The directory is not touched.',
    action: 'Remove',
  };
  if (saved && !(await confirmLoss(question))) return;
  if (await closeTabs((tab) => tab.connectionId === id)) await request('connections.remove', { connectionId: id });
}

const edit = (existing?: ConnectionSummary): Promise<unknown> =>
  showDialog((close) => <ConnectionDialog existing={existing} close={close} />);
const isServer = ({ kind }: ConnectionSummary): boolean => kind === 'server';

export const commands: Command[] = [
  { id: 'connection.add', title: 'New connection…', icon: Plus, menu: 'File', order: 0, prepare: () => () => edit() },
  {
    id: 'connection.connect',
    title: 'Connect',
    icon: Plug,
    places: ['connection'],
    order: 1,
    prepare: onConnection((connection) => !connection.server && !isConnecting(connection), connect),
  },
  {
    id: 'connection.stop',
    title: 'Stop connecting',
    icon: Unplug,
    places: ['connection'],
    order: 2,
    prepare: onConnection(isConnecting, ({ id }) => request('connections.cancelOpen', { connectionId: id })),
  },
  {
    id: 'connection.serverPage',
    title: 'About this server',
    icon: Info,
    places: ['connection'],
    order: 80,
    prepare: onConnection(
      (connection) => isServer(connection) && !!connection.server,
      ({ id }) => openServerPage(id),
    ),
  },
  {
    id: 'connection.makeReadOnly',
    title: 'Make read-only',
    icon: Lock,
    places: ['connection'],
    order: 81,
    prepare: onConnection((connection) => isServer(connection) && !connection.profile.readOnly, setReadOnly(true)),
  },
  {
    id: 'connection.allowChanges',
    title: 'Allow changes',
    icon: LockOpen,
    places: ['connection'],
    order: 81,
    prepare: onConnection((connection) => isServer(connection) && !!connection.profile.readOnly, setReadOnly(false)),
  },
  {
    id: 'connection.import',
    title: 'Import connections…',
    icon: Upload,
    menu: 'File',
    order: 80,
    prepare: () => importConnections,
  },
  {
    id: 'connection.export',
    title: 'Export connections…',
    icon: Download,
    menu: 'File',
    places: ['connection'],
    order: 85,
    prepare: () => (useConnections.getState().connections.some(({ saved }) => saved) ? exportConnections : undefined),
  },
  {
    id: 'connection.edit',
    title: 'Edit connection…',
    icon: Pencil,
    places: ['connection'],
    order: 90,
    prepare: onConnection(isServer, edit),
  },
  {
    id: 'connection.disconnect',
    title: 'Disconnect',
    icon: Unplug,
    places: ['connection'],
    order: 91,
    prepare: onConnection((connection) => isServer(connection) && !!connection.server, disconnect),
  },
  {
    id: 'connection.remove',
    title: 'Remove connection',
    icon: Trash2,
    places: ['connection'],
    order: 92,
    prepare: onConnection(isServer, remove),
  },
];
