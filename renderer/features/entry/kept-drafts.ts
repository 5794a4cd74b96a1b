import type { EditedAttribute, RecoveredDraft } from '../../../shared/ipc/drafts';
import type { EntryView } from '../../../shared/ipc/entry';
import { rdnLabel } from '../../../shared/model/dn-path';
import { describeFailure, toFailure } from '../../../shared/model/failure';
import type { Schema } from '../../../shared/schema/schema';
import { onConnected, schemaOf } from '../../directory/connections/store';
import { countChanges, draftOf, emptyAttribute, newValue, withAttribute } from '../../directory/drafts/draft';
import type { Draft } from '../../directory/drafts/draft-shape';
import { editorId, getEditor, isEdited, patchEditor, readIntoEditor, useEditors } from '../../directory/drafts/store';
import { notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { openEntry } from './tab';

// Main keeps a copy of each draft on disk. It goes when the draft is saved or discarded, and comes back after a kill.

const KEEP_DELAY_MS = 200;

/** By editor: the draft that main has, or is about to get. */
const kept = new Map<string, Draft>();
const timers = new Map<string, number>();
/** Views that show values as they were before a kill, and no longer are. Only their drafts need them. */
const outdated = new WeakSet<EntryView>();
let hasWarned = false;

function warnOnce(error: unknown): void {
  if (!hasWarned) notifyWarning(`Unsaved changes are only in this window. ${describeFailure(toFailure(error))}`);
  hasWarned = true;
}

function editsOf(draft: Draft): EditedAttribute[] {
  return draft
    .filter((attribute) => countChanges([attribute]) > 0)
    .map(({ description, large, values }) => ({ description, partial: large, rows: [...values] }));
}

function keep(key: string): void {
  const { connectionId, dn, loaded } = getEditor(key) ?? {};
  if (!connectionId || dn === undefined || !loaded) return;
  const { snapshotId } = loaded.view;
  request('drafts.keep', { key, connectionId, dn, snapshotId, attributes: editsOf(loaded.draft) }).catch(warnOnce);
}

function followEditors(): void {
  for (const key of new Set([...kept.keys(), ...Object.keys(useEditors.getState())])) {
    const draft = getEditor(key)?.loaded?.draft ?? [];
    if (draft === kept.get(key)) continue;
    clearTimeout(timers.get(key));
    timers.delete(key);
    if (countChanges(draft) > 0) {
      kept.set(key, draft);
      timers.set(key, window.setTimeout(keep, KEEP_DELAY_MS, key));
    } else if (kept.delete(key)) {
      request('drafts.forget', { key }).catch(warnOnce);
      const view = getEditor(key)?.loaded?.view;
      if (view && outdated.has(view)) void readIntoEditor(key);
    }
  }
}

function draftFrom({ view, attributes }: RecoveredDraft, schema: Schema): Draft {
  return attributes.reduce(
    (draft, { description, partial, rows }) => {
      const fresh = emptyAttribute(description, schema);
      const read = draft.find(({ info }) => info.key === fresh.info.key) ?? fresh;
      const edited = rows.map((row) => (row.original ? row : { ...row, ...newValue(row.value) }));
      // A large attribute may have shrunk so far that all its values are at hand.
      const byId = new Map([...(partial ? read.values : []), ...edited].map((row) => [row.id, row]));
      return withAttribute(draft, { ...read, large: partial && read.large, values: [...byId.values()] });
    },
    draftOf(view, schema),
  );
}

async function recoverDrafts(connectionId: string): Promise<void> {
  for (const { draftId, dn } of await request('drafts.leftBehind', { connectionId })) {
    const schema = await schemaOf(connectionId);
    const key = editorId({ connectionId, dn });
    const name = rdnLabel(dn).value;
    if (isEdited(getEditor(key))) {
      notifyWarning(`There is another draft of ${name}. It comes back when you next connect.`);
      continue;
    }
    const recovered = await request('drafts.recover', { connectionId, draftId, key });
    if (!recovered) continue;
    const { view, isOutdated, withheld } = recovered;
    const draft = draftFrom(recovered, schema);
    openEntry({ connectionId, dn }, { newTab: true });
    const replaced = getEditor(key)?.loaded?.view;
    patchEditor(key, { loaded: { view, schema, draft } });
    if (replaced) void request('entry.release', { snapshotId: replaced.snapshotId });
    if (isOutdated) outdated.add(view);
    const since = isOutdated ? ' The entry has changed since you read it.' : '';
    if (countChanges(draft) > 0) notifyWarning(`Your unsaved changes to ${name} are back.${since}`);
    else await request('drafts.forget', { key });
    if (withheld.length > 0)
      notifyWarning(`Your change to ${withheld.join(', ')} of ${name} was lost: secrets are never kept on disk.`);
  }
}

export function keepDrafts(): void {
  useEditors.subscribe(followEditors);
  // The page only goes once the user has agreed to lose its drafts.
  addEventListener('pagehide', () => kept.size > 0 && request('drafts.forgetAll', {}).catch(() => undefined));
  onConnected((id) =>
    recoverDrafts(id).catch((error) =>
      notifyWarning(
        `Unsaved changes from before are still on disk, but did not open. ${describeFailure(toFailure(error))}`,
      ),
    ),
  );
}
