import type { TreeRow } from '../../../shared/ipc/tree';
import { findConnection } from '../../directory/connections/store';
import { treeTarget } from '../../directory/selection/marks';
import { idOf, setExpanded } from '../../directory/selection/tree-store';
import { openEntry } from '../../directory/slots/actions';
import { actionsFor, runCommand } from '../../workbench/commands/registry';

export const rowElementId = (index: number): string => `tree-row-${index}`;

export async function toggleRow(row: TreeRow): Promise<void> {
  const { connectionId } = row;
  if (row.type === 'connection' && !findConnection(connectionId)?.server)
    runCommand('connection.connect', { connectionId });
  else if (row.type === 'connection' || (row.type === 'entry' && row.expandable))
    await setExpanded(idOf(row), !row.expanded);
}

/** A click, or Enter. */
export async function activateRow(row: TreeRow, { newTab = false } = {}): Promise<void> {
  if (row.type === 'entry') openEntry(row, { newTab });
  else if (row.type === 'connection') await toggleRow(row);
  else if (row.type === 'note' && row.note === 'no-bases')
    runCommand('connection.edit', { connectionId: row.connectionId });
}

export function showRowMenu(row: TreeRow, point: { x: number; y: number }): void {
  if (row.type !== 'entry' && row.type !== 'connection') return;
  const actions = actionsFor(row.type, treeTarget(idOf(row)));
  void import('../../workbench/dialogs/ActionMenu').then(({ showContextMenu }) =>
    showContextMenu(point, { label: 'Actions', actions }),
  );
}
