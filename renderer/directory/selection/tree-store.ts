import { create } from 'zustand';
import type { EntryRef } from '../../../shared/ipc/request';
import type { RowId, TreeRow } from '../../../shared/ipc/tree';
import { coalesce } from '../../ui/loading/coalesce';
import { events, request } from '../../workbench/requests/bridge';
import { makeCurrent } from '../connections/current';
import { clearSelection, useTreeSelection } from './marks';

interface TreeState {
  total: number;
  /** The rows at hand, from index `start`. */
  start: number;
  rows: TreeRow[];
  focus?: RowId;
  /** -1 while the focused row is not in the tree. */
  focusIndex: number;
  /** Keep the focused row in view, wherever new rows push it. Scrolling by hand ends that. */
  following: boolean;
}

export const useTree = create<TreeState>(() => ({ total: 0, start: 0, rows: [], focusIndex: -1, following: false }));

let wanted = { start: 0, count: 100 };

const reloadTree = coalesce(async () => {
  const { focus } = useTree.getState();
  const { located, ...slice } = await request('tree.rows', { ...wanted, locate: focus ? [focus] : [] });
  useTree.setState((state) => (state.focus === focus ? { ...slice, focusIndex: located[0] ?? -1 } : slice));
});

events.on('tree.changed', reloadTree);

export function showRange(start: number, count: number): void {
  wanted = { start, count };
  void reloadTree();
}

export function idOf(row: TreeRow): RowId {
  return { type: row.type, connectionId: row.connectionId, dn: 'dn' in row ? row.dn : undefined };
}

export async function rowAt(index: number): Promise<TreeRow | undefined> {
  if (index < 0) return undefined;
  const { start, rows } = useTree.getState();
  return rows[index - start] ?? (await request('tree.rows', { start: index, count: 1, locate: [] })).rows[0];
}

export function focusRow(row: TreeRow, focusIndex: number, { keepSelection = false } = {}): void {
  // Marks left on another connection would look selected, while commands act on this one.
  if (!keepSelection || useTreeSelection.getState().marked?.connectionId !== row.connectionId) clearSelection();
  makeCurrent(row.connectionId);
  useTree.setState({ focus: idOf(row), focusIndex, following: true });
}

export function focusById(focus: RowId, following = true): Promise<void> {
  clearSelection();
  useTree.setState({ focus, following });
  return reloadTree();
}

export async function setExpanded(row: RowId, expanded: boolean): Promise<void> {
  await request('tree.setExpanded', { row, expanded });
  await reloadTree();
}

export async function revealEntry({ connectionId, dn }: EntryRef): Promise<void> {
  makeCurrent(connectionId);
  await request('tree.reveal', { connectionId, dn });
  await focusById({ type: 'entry', connectionId, dn });
}
