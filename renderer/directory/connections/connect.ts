import { allCommands } from '../../workbench/commands/registry';
import { findConnection, loadConnections } from './store';

/** Connects as the sidebar would, asking what it must. False if the user gives up. */
export async function ensureConnected(connectionId: string): Promise<boolean> {
  if (findConnection(connectionId)?.server) return true;
  await allCommands()
    .find(({ id }) => id === 'connection.connect')
    ?.prepare({ connectionId })?.();
  await loadConnections();
  return findConnection(connectionId)?.server !== undefined;
}
