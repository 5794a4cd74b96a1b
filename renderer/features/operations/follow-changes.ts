import type { EntryRef } from '../../../shared/ipc/request';
import { dnFollower } from '../../../shared/model/dn-follower';
import { lineage } from '../../../shared/model/dn-path';
import { namesOf, useNames } from '../../directory/connections/names';
import { findConnection } from '../../directory/connections/store';
import { countChanges, draftOf, withAttribute } from '../../directory/drafts/draft';
import {
  type Editor,
  editorId,
  getEditor,
  isEdited,
  isEditorId,
  patchEditor,
  readIntoEditor,
  useEditors,
} from '../../directory/drafts/store';
import { useHeld } from '../../directory/selection/held';
import { clearSelection, useTreeSelection } from '../../directory/selection/marks';
import { focusById, revealEntry, useTree } from '../../directory/selection/tree-store';
import { reportError } from '../../workbench/notices/store';
import { events, request } from '../../workbench/requests/bridge';
import { hasUnsavedWork, removeTabs, type Tab, useTabs } from '../../workbench/tabs/store';
import { useOperations } from './store';

// Tabs, drafts and the tree's focus follow an entry that is renamed, moved or renumbered.

type Follow = ReturnType<typeof dnFollower>;

function markDeleted(id: string, deleted: boolean): void {
  const snapshotId = getEditor(id)?.loaded?.view.snapshotId;
  if (snapshotId)
    useOperations.setState(({ deletedDrafts }) => ({ deletedDrafts: { ...deletedDrafts, [snapshotId]: deleted } }));
}

async function carryDraft(id: string): Promise<void> {
  const { loaded, dn, review } = getEditor(id) ?? {};
  if (!loaded || dn === undefined) return;
  if (review) void request('plan.discard', { planId: review.planId });
  patchEditor(id, { applying: true, review: undefined });
  const edited = loaded.draft.filter((attribute) => countChanges([attribute]) > 0);
  const descriptions = edited.map(({ description }) => description);
  const view = await request('operations.follow', { snapshotId: loaded.view.snapshotId, dn, edited: descriptions });
  const draft = edited.reduce(withAttribute, draftOf(view, loaded.schema));
  patchEditor(id, { loaded: { ...loaded, view, draft }, applying: false });
}

/** All at once, because two ordered siblings can take each other's DN. */
function moveTabs(moves: ReadonlyMap<string, EntryRef>): void {
  const editors: Record<string, Editor | undefined> = {};
  const entries = Object.entries(useEditors.getState());
  for (const [id, editor] of entries) if (!moves.has(id)) editors[id] = editor;
  for (const [id, editor] of entries) {
    const to = moves.get(id);
    if (to && editor) editors[editorId(to)] = { ...editor, ...to };
  }
  const moved = (tab: Tab): Tab => {
    const to = moves.get(tab.id);
    return to ? { ...tab, ...to, id: editorId(to) } : tab;
  };
  useEditors.setState(editors, true);
  useTabs.setState(({ tabs, visited, activeId }) => ({
    tabs: tabs.map(moved),
    visited: visited.map(moved),
    activeId: tabs.filter(({ id }) => id === activeId).map(moved)[0]?.id,
  }));
  for (const id of [...moves.values()].map(editorId)) {
    (isEdited(getEditor(id)) ? carryDraft(id) : readIntoEditor(id)).catch(reportError);
  }
}

function followTabs(connectionId: string, follow: Follow): void {
  const { tabs, visited } = useTabs.getState();
  const moves = new Map<string, EntryRef>();
  const closing = new Set<string>();
  for (const tab of new Map([...visited, ...tabs].map((known) => [known.id, known])).values()) {
    if (tab.dn === undefined || tab.connectionId !== connectionId || !isEditorId(tab.id)) continue;
    const dn = follow(tab.dn);
    if (dn === tab.dn && tab.id === editorId({ connectionId, dn })) continue;
    if (dn !== undefined) moves.set(tab.id, { connectionId, dn });
    else if (hasUnsavedWork(tab)) markDeleted(tab.id, true);
    else closing.add(tab.id);
  }
  // A tab may still be open on an earlier entry of the new name. Of the two, one with a draft stays.
  const arrivals = new Map<string, string>();
  for (const [id, to] of moves) {
    const place = editorId(to);
    const other = arrivals.get(place) ?? (moves.has(place) ? undefined : place);
    if (!getEditor(id)) continue;
    arrivals.set(place, id);
    if (other === undefined || !getEditor(other)) continue;
    const [winner, loser] = isEdited(getEditor(other)) ? [other, id] : [id, other];
    arrivals.set(place, winner);
    moves.delete(loser);
    if (!isEdited(getEditor(loser))) closing.add(loser);
  }
  if (closing.size > 0) removeTabs(({ id }) => closing.has(id));
  if (moves.size > 0) moveTabs(moves);
}

function followFocus(connectionId: string, follow: Follow): void {
  const { focus } = useTree.getState();
  if (focus?.type !== 'entry' || focus.connectionId !== connectionId || focus.dn === undefined) return;
  const dn = follow(focus.dn);
  if (dn === focus.dn) return;
  if (dn !== undefined) revealEntry({ connectionId, dn }).catch(reportError);
  else void focusById({ ...focus, dn: lineage(focus.dn).map(follow).findLast(Boolean) });
}

// A tab's id holds the key of its DN, which the schema may change.
useNames.subscribe((now, before) => {
  for (const id of Object.keys(now)) if (now[id] !== before[id]) followTabs(id, (dn) => dn);
});

events.on('directory.changed', ({ connectionId, changes }) => {
  if (changes.every(({ type }) => type === 'modify')) return;
  const follow = dnFollower(changes, findConnection(connectionId)?.server, namesOf(connectionId));
  followTabs(connectionId, follow);
  for (const { type, dn } of changes) if (type === 'add') markDeleted(editorId({ connectionId, dn }), false);
  followFocus(connectionId, follow);
  if (useTreeSelection.getState().marked?.connectionId === connectionId) clearSelection();
  const { held } = useHeld.getState();
  // Pasting must not act on another entry that has taken the DN of one that was cut or copied.
  const heldDns = held?.connectionId === connectionId && 'dns' in held.selection ? held.selection.dns : [];
  if (heldDns.some((dn) => follow(dn) !== dn)) useHeld.setState({ held: undefined });
});
