import type { ComponentType, ReactNode } from 'react';
import { create } from 'zustand';
import type { Selection } from '../../../shared/ipc/selection';
import { splitDn } from '../../../shared/model/dn-path';
import { firstFew } from '../../../shared/model/wording';
import { confirmLoss } from '../dialogs/Dialog';

/** What a feature provides in order to have tabs. */
export interface TabKind {
  View: ComponentType<{ tab: Tab }>;
  /** For the tab strip. `mark` follows the title. */
  useLabel(tab: Tab): { icon: ReactNode; title: string; mark?: ReactNode };
  onOpen?(tab: Tab): void;
  onClose?(tab: Tab): void;
  hasUnsavedWork?(tab: Tab): boolean;
  /** For a tab that lists entries: those that commands act on. */
  selected?(tab: Tab): { dn?: string; selection?: Selection };
}

/** The feature's store holds the tab's content, under the tab's id. */
export interface Tab {
  /** The same for the same content, so that nothing is open twice. */
  id: string;
  kind: TabKind;
  /** The tab closes with it. */
  connectionId?: string;
  /** For a tab that outlives any connection: those on which it works now. */
  worksOn?: string[];
  /** The entry that the tab shows, if it shows one. */
  dn?: string;
  /** The next transient tab takes its place, so that browsing does not pile up tabs. */
  transient?: boolean;
}

interface TabsState {
  tabs: Tab[];
  activeId?: string;
  /** For back and forward. */
  visited: Tab[];
  position: number;
}

const MAX_VISITED = 200;
const NAMED_IN_QUESTION = 5;

export const useTabs = create<TabsState>(() => ({ tabs: [], visited: [], position: -1 }));

export const selectActiveTab = ({ tabs, activeId }: TabsState): Tab | undefined =>
  tabs.find(({ id }) => id === activeId);

export const hasUnsavedWork = (tab: Tab): boolean => tab.kind.hasUnsavedWork?.(tab) ?? false;

function show(tab: Tab): void {
  const { tabs } = useTabs.getState();
  if (tabs.some(({ id }) => id === tab.id)) {
    useTabs.setState({ activeId: tab.id });
    return;
  }
  const replaced = tab.transient ? tabs.find((open) => open.transient && !hasUnsavedWork(open)) : undefined;
  tab.kind.onOpen?.(tab);
  useTabs.setState({ activeId: tab.id, tabs: replaced ? tabs.with(tabs.indexOf(replaced), tab) : [...tabs, tab] });
  replaced?.kind.onClose?.(replaced);
}

export function openTab(tab: Tab): void {
  show(tab);
  if (!tab.transient) keepTab(tab.id);
  useTabs.setState(({ visited, position }) => {
    if (visited[position]?.id === tab.id) return {};
    const kept = [...visited.slice(0, position + 1), tab].slice(-MAX_VISITED);
    return { visited: kept, position: kept.length - 1 };
  });
}

export function keepTab(id: string): void {
  useTabs.setState(({ tabs }) => ({
    tabs: tabs.map((tab) => (tab.id === id && tab.transient ? { ...tab, transient: false } : tab)),
  }));
}

export function setWorksOn(id: string, worksOn: string[]): void {
  useTabs.setState(({ tabs }) => ({ tabs: tabs.map((tab) => (tab.id === id ? { ...tab, worksOn } : tab)) }));
}

export function travel(step: -1 | 1): void {
  const { visited, position } = useTabs.getState();
  const tab = visited[position + step];
  if (!tab) return;
  show({ ...tab, transient: tab.dn !== undefined });
  useTabs.setState({ position: position + step });
}

export function cycleTabs(step: -1 | 1): void {
  const { tabs, activeId } = useTabs.getState();
  const next = tabs.at((tabs.findIndex(({ id }) => id === activeId) + step) % tabs.length);
  if (next) openTab(next);
}

/** Without asking. */
export function removeTabs(matches: (tab: Tab) => boolean): void {
  const { tabs, activeId, visited, position } = useTabs.getState();
  const left = tabs.filter((tab) => !matches(tab));
  const activeIndex = tabs.findIndex(({ id }) => id === activeId);
  const active = left.find(({ id }) => id === activeId) ?? left[Math.min(activeIndex, left.length - 1)];
  const stillVisited = (list: Tab[]): Tab[] => list.filter((tab) => !matches(tab));
  useTabs.setState({
    tabs: left,
    activeId: active?.id,
    visited: stillVisited(visited),
    position: stillVisited(visited.slice(0, position + 1)).length - 1,
  });
  for (const tab of tabs.filter(matches)) tab.kind.onClose?.(tab);
}

/** Asks first if that would lose work. False if the user declines. */
export async function closeTabs(matches: (tab: Tab) => boolean): Promise<boolean> {
  const unsaved = useTabs.getState().tabs.filter((tab) => matches(tab) && hasUnsavedWork(tab));
  const names = firstFew(
    unsaved.map(({ dn }) => (dn ? splitDn(dn).rdn : 'a tab')),
    NAMED_IN_QUESTION,
  );
  const message = `The changes to ${names} have not been saved.`;
  if (unsaved.length > 0 && !(await confirmLoss({ title: 'Discard unsaved changes?', message, action: 'Discard' })))
    return false;
  removeTabs(matches);
  return true;
}
