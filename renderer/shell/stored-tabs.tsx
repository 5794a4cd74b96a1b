import { Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StoredTab } from '../../shared/ipc/workspace';
import { findConnection, useConnection, useConnections } from '../directory/connections/store';
import { Button } from '../ui/controls/Button';
import { coalesce } from '../ui/loading/coalesce';
import { runCommand } from '../workbench/commands/registry';
import { reportError } from '../workbench/notices/store';
import { request } from '../workbench/requests/bridge';
import type { Restorer } from '../workbench/tabs/restorer';
import { selectActiveTab, type Tab, type TabKind, useTabs } from '../workbench/tabs/store';

const STORE_DELAY_MS = 200;

/** Tabs whose connection is not open yet, by tab id. Starting Larch never connects by itself. */
const waiting = new Map<string, StoredTab>();

function WaitingView({ tab: { connectionId } }: { tab: Tab }): ReactNode {
  const name = useConnection(connectionId)?.profile.name;
  return (
    <div className="centered">
      <p className="muted">This tab opens once {name} is connected.</p>
      <Button variant="primary" icon={Plug} onClick={() => runCommand('connection.connect', { connectionId })}>
        Open the connection
      </Button>
    </div>
  );
}

const waitingTab: TabKind = {
  View: WaitingView,
  useLabel: ({ id }) => ({ icon: <Plug />, title: waiting.get(id)?.title ?? '' }),
  onClose: ({ id }) => waiting.delete(id),
};

/** Puts the real tab in the place of one that waited, and leaves the rest as it was. */
function wake(standIn: Tab, stored: StoredTab, restorer: Restorer): void {
  const before = useTabs.getState();
  waiting.delete(standIn.id);
  restorer.reopen(stored);
  const opened = selectActiveTab(useTabs.getState());
  const isNew = opened && !before.tabs.some(({ id }) => id === opened.id);
  const real = isNew ? [{ ...opened, transient: stored.transient }] : [];
  useTabs.setState({
    tabs: before.tabs.flatMap((tab) => (tab.id === standIn.id ? real : [tab])),
    activeId: before.activeId === standIn.id ? opened?.id : before.activeId,
    visited: before.visited.map((tab) => (tab.id === standIn.id && opened ? opened : tab)),
    position: before.position,
  });
}

function wakeReady(restorers: Restorer[]): void {
  for (const tab of useTabs.getState().tabs) {
    const stored = waiting.get(tab.id);
    const restorer = restorers.find(({ name }) => name === stored?.kind);
    if (stored && restorer && (!tab.connectionId || findConnection(tab.connectionId)?.server))
      wake(tab, stored, restorer);
  }
}

function describeTabs(restorers: Restorer[]): StoredTab[] {
  const { tabs, activeId } = useTabs.getState();
  return tabs.flatMap((tab) => {
    const { id, connectionId, dn, transient } = tab;
    const restorer = restorers.find(({ kind }) => kind === tab.kind);
    const fields = restorer?.describe(tab);
    const stored =
      restorer && fields ? { kind: restorer.name, connectionId, dn, transient, ...fields } : waiting.get(id);
    return stored ? [{ ...stored, active: id === activeId }] : [];
  });
}

function keepStoring(restorers: Restorer[]): void {
  let last = JSON.stringify(describeTabs(restorers));
  let timer: number | undefined;
  const store = coalesce(async () => {
    const tabs = describeTabs(restorers);
    const text = JSON.stringify(tabs);
    if (text === last) return;
    last = text;
    await request('tabs.store', { tabs }).catch(reportError);
  });
  const storeSoon = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(store, STORE_DELAY_MS);
  };
  useTabs.subscribe(storeSoon);
  for (const restorer of restorers) restorer.watch?.(storeSoon);
  addEventListener('beforeunload', store);
}

export async function restoreTabs(): Promise<void> {
  const restorers = Object.values(
    import.meta.glob<Restorer>('../features/**/restore.ts', { eager: true, import: 'restorer' }),
  );
  const known = (await request('tabs.read', {})).filter(
    ({ kind, connectionId }) =>
      restorers.some(({ name }) => name === kind) && (!connectionId || findConnection(connectionId)),
  );
  const tabs = known.map((stored, index): Tab => {
    waiting.set(`waiting:${index}`, stored);
    return { id: `waiting:${index}`, kind: waitingTab, connectionId: stored.connectionId };
  });
  const active = tabs[known.findIndex((stored) => stored.active)] ?? tabs[0];
  if (active) useTabs.setState({ tabs, activeId: active.id, visited: [active], position: 0 });
  wakeReady(restorers);
  useConnections.subscribe(() => wakeReady(restorers));
  keepStoring(restorers);
}
