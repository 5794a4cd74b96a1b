import { create } from 'zustand';
import { selectActiveTab, type Tab, useTabs } from '../../workbench/tabs/store';
import { findConnection, onConnected, useConnections } from './store';

/** The connections that have been the current one, the latest first. */
const useChosen = create<{ ids: string[] }>(() => ({ ids: [] }));

/** The one on which a find, a search, an import or any other command starts. The top bar shows it. */
export const currentConnection = (): string | undefined => useChosen.getState().ids[0];

export const useCurrentConnection = (): string | undefined => useChosen(({ ids }) => ids[0]);

export function makeCurrent(id: string | undefined): void {
  if (id === undefined || id === currentConnection() || !findConnection(id)) return;
  useChosen.setState(({ ids }) => ({ ids: [id, ...ids.filter((other) => other !== id)] }));
}

export const connectionsOf = ({ connectionId, worksOn = [] }: Tab): string[] =>
  connectionId ? [connectionId] : [...new Set(worksOn)];

/** A tab that spans several, or has none, leaves the current one as it is. */
function soleConnectionOf(tab: Tab | undefined): string | undefined {
  const [first, ...others] = tab ? connectionsOf(tab) : [];
  return others.length === 0 ? first : undefined;
}

export const followActiveTab = (): void => makeCurrent(soleConnectionOf(selectActiveTab(useTabs.getState())));

const isOpen = (id: string | undefined): boolean => findConnection(id)?.server !== undefined;

/** To the open one that is on screen, or else to the one that was used last. */
function fallBack(): void {
  const ids = useChosen.getState().ids.filter((id) => findConnection(id));
  useChosen.setState({ ids });
  makeCurrent([soleConnectionOf(selectActiveTab(useTabs.getState())), ...ids].find(isOpen));
}

/** Call once the stored tabs are back, so that a connection that opens has the last word over the tabs that it wakes. */
export function keepCurrentConnection(): void {
  followActiveTab();
  onConnected(makeCurrent);
  if (useConnections.getState().connections.some(({ server }) => server)) fallBack();
  useTabs.subscribe((now, before) => {
    const [id, idBefore] = [now, before].map((state) => soleConnectionOf(selectActiveTab(state)));
    if (now.activeId !== before.activeId || id !== idBefore) makeCurrent(id);
  });
  useConnections.subscribe((_, before) => {
    const id = currentConnection();
    const wasOpen = before.connections.some((connection) => connection.id === id && connection.server);
    if (id !== undefined && (!findConnection(id) || (wasOpen && !isOpen(id)))) fallBack();
  });
}
