import { create } from 'zustand';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import { Schema } from '../../../shared/schema/schema';
import { notifyWarning } from '../../workbench/notices/store';
import { events, request } from '../../workbench/requests/bridge';
import { namesOf, useNames } from './names';

interface ConnectionsState {
  connections: ConnectionSummary[];
  /** By id: true while it is being opened from the sidebar. */
  connecting: Record<string, boolean>;
}

export const useConnections = create<ConnectionsState>(() => ({ connections: [], connecting: {} }));

const schemas = new Map<string, Promise<Schema>>();

events.on('connections.changed', ({ connections }) => {
  for (const id of schemas.keys())
    if (!connections.some((connection) => connection.id === id && connection.server)) schemas.delete(id);
  useConnections.setState({ connections });
});

events.on('schema.changed', ({ connectionId }) => schemas.delete(connectionId));

export async function loadConnections(): Promise<void> {
  useConnections.setState({ connections: await request('connections.list', {}) });
}

export function findConnection(connectionId: string | undefined): ConnectionSummary | undefined {
  return useConnections.getState().connections.find(({ id }) => id === connectionId);
}

export function useConnection(connectionId: string | undefined): ConnectionSummary | undefined {
  return useConnections(({ connections }) => connections.find(({ id }) => id === connectionId));
}

/** Calls back for each connection that is open now, and whenever one opens. */
export function onConnected(listener: (connectionId: string) => void): void {
  let open: string[] = [];
  const look = ({ connections }: ConnectionsState): void => {
    const before = open;
    open = connections.flatMap(({ id, server }) => (server ? [id] : []));
    for (const id of open) if (!before.includes(id)) listener(id);
  };
  useConnections.subscribe(look);
  look(useConnections.getState());
}

async function fetchSchema(connectionId: string): Promise<Schema> {
  try {
    const { source, roleHints, builtIn } = await request('connections.schema', { connectionId });
    if (builtIn)
      notifyWarning(`${findConnection(connectionId)?.profile.name} shows no schema, so Larch uses its built-in one.`);
    const schema = new Schema(source, roleHints);
    useNames.setState({ [connectionId]: schema.names });
    return schema;
  } catch (error) {
    schemas.delete(connectionId);
    throw error;
  }
}

/** Fetched once for each time that the connection is opened, and again after a change to the schema. */
export function schemaOf(connectionId: string): Promise<Schema> {
  const schema = schemas.get(connectionId) ?? fetchSchema(connectionId);
  schemas.set(connectionId, schema);
  return schema;
}

/** The open connections whose tree holds the DN. */
export function connectionsHolding(dn: string): ConnectionSummary[] {
  return useConnections
    .getState()
    .connections.filter(({ id, server }) => server?.bases.some((base) => namesOf(id).isWithin(dn, base)));
}

/** Where else to look for a DN that lies outside this connection's tree. */
export function otherHolders(dn: string, connectionId: string): ConnectionSummary[] {
  const holders = connectionsHolding(dn);
  return holders.some(({ id }) => id === connectionId) ? [] : holders;
}

export const isReadOnly = (connectionId: string | undefined): boolean =>
  findConnection(connectionId)?.profile.readOnly ?? false;

export const useReadOnly = (connectionId: string | undefined): boolean =>
  useConnection(connectionId)?.profile.readOnly ?? false;

export function setConnecting(id: string, isConnecting: boolean): void {
  useConnections.setState(({ connecting }) => ({ connecting: { ...connecting, [id]: isConnecting } }));
}
