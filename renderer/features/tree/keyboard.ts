import type { KeyboardEvent } from 'react';
import type { TreeRow } from '../../../shared/ipc/tree';
import { parentDn } from '../../../shared/model/dn-path';
import {
  clearSelection,
  markFocused,
  markRange,
  markSiblings,
  toggleMark,
  useTreeSelection,
} from '../../directory/selection/marks';
import { focusById, focusRow, rowAt, useTree } from '../../directory/selection/tree-store';
import { indexAfterKey } from '../../ui/lists/list-keys';
import { isTyping, shortcutOf } from '../../ui/shortcuts';
import { reportError } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { activateRow, rowElementId, showRowMenu, toggleRow } from './row-actions';

const TYPE_AHEAD_PAUSE_MS = 700;
const MOVES = ['ArrowDown', 'ArrowUp', 'PageDown', 'PageUp', 'Home', 'End'];

type RowAction = (row: TreeRow, index: number) => unknown;

async function moveTo(index: number | undefined): Promise<void> {
  const row = index === undefined ? undefined : await rowAt(index);
  if (row && index !== undefined) focusRow(row, index);
}

/** With Shift the selection grows to the row; with Mod it stays behind. */
async function moveSelecting(index: number | undefined, extend: boolean): Promise<void> {
  const row = index === undefined ? undefined : await rowAt(index);
  if (!row || index === undefined) return;
  const { focus } = useTree.getState();
  markFocused(focus);
  focusRow(row, index, { keepSelection: true });
  if (extend) await markRange(row, focus);
}

function moveToParent(row: TreeRow): Promise<void> | undefined {
  const { connectionId } = row;
  if (row.type === 'connection') return undefined;
  if (row.depth === 1) return focusById({ type: 'connection', connectionId });
  return focusById({ type: 'entry', connectionId, dn: row.type === 'entry' ? parentDn(row.dn) : row.dn });
}

const isExpanded = (row: TreeRow): boolean => 'expanded' in row && row.expanded;

const openMenu: RowAction = (row, index) => {
  const box = document.getElementById(rowElementId(index))?.getBoundingClientRect();
  if (box) showRowMenu(row, { x: box.left + 48, y: box.bottom });
};

const ROW_ACTIONS: Record<string, RowAction> = {
  ArrowRight: (row, index) => (isExpanded(row) ? moveTo(index + 1) : toggleRow(row)),
  ArrowLeft: (row) => (isExpanded(row) ? toggleRow(row) : moveToParent(row)),
  Enter: (row) => activateRow(row),
  'Shift+Enter': (row) => activateRow(row, { newTab: true }),
  'Shift+F10': openMenu,
  ContextMenu: openMenu,
  'Mod+ ': (row) => toggleMark(row, undefined),
  'Mod+A': markSiblings,
};

let typed = { prefix: '', at: 0 };

function typeAhead({ key, timeStamp }: KeyboardEvent): RowAction {
  typed = { prefix: (timeStamp - typed.at < TYPE_AHEAD_PAUSE_MS ? typed.prefix : '') + key, at: timeStamp };
  const { prefix } = typed;
  return async (row) => {
    const found = row.type === 'entry' && (await request('tree.seek', { row, prefix }));
    if (found) await focusById(found);
  };
}

// A key may have to wait for its row to arrive, and the next key must act on the result.
let lastKey: Promise<unknown> = Promise.resolve();

export function handleTreeKey(event: KeyboardEvent, pageSize: number): void {
  const shortcut = shortcutOf(event);
  const typing = isTyping(event);
  let step: (() => unknown) | undefined;
  if (MOVES.includes(shortcut) && !(typing && (shortcut === 'Home' || shortcut === 'End'))) {
    step = () => moveTo(indexAfterKey(shortcut, useTree.getState().focusIndex, useTree.getState().total, pageSize));
  } else if (!typing && MOVES.includes(shortcut.replace(/^(Shift|Mod)\+/, ''))) {
    const { key, shiftKey } = event;
    step = () =>
      moveSelecting(indexAfterKey(key, useTree.getState().focusIndex, useTree.getState().total, pageSize), shiftKey);
  } else if (!typing && shortcut === 'Escape' && useTreeSelection.getState().marked) {
    step = clearSelection;
  } else if (typing) {
    if (shortcut === 'Enter') step = () => moveTo(useTree.getState().focusIndex + 1);
  } else {
    const isLetter = event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
    const action = ROW_ACTIONS[shortcut] ?? (isLetter ? typeAhead(event) : undefined);
    step =
      action &&
      (async () => {
        const { focusIndex } = useTree.getState();
        const row = await rowAt(focusIndex);
        if (row) await action(row, focusIndex);
      });
  }
  if (!step) return;
  event.preventDefault();
  if (typing) (event.currentTarget as HTMLElement).focus();
  lastKey = lastKey.then(step).catch(reportError);
}
