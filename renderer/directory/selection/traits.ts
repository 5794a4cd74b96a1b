import type { EntryRef } from '../../../shared/ipc/request';
import { type EntryTraits, entryKind } from '../../../shared/model/entry-kind';
import { request } from '../../workbench/requests/bridge';
import { editorId, getEditor } from '../drafts/store';
import { classesOf, isAccount } from '../entries/entry-facts';
import { useTree } from './tree-store';

/** A menu waits no longer than this for a slow server. */
const PATIENCE_MS = 2000;

let asked: { id: string; traits?: EntryTraits; answered: Promise<unknown> } | undefined;

/** From the entry's tab, its row in the tree, or `learnTraits`. Undefined if none of them knows it. */
export function traitsOf(entry: EntryRef): EntryTraits | undefined {
  const id = editorId(entry);
  const loaded = getEditor(id)?.loaded;
  if (loaded) return { kind: entryKind(classesOf(loaded)), account: isAccount(loaded) };
  for (const row of useTree.getState().rows)
    if (row.type === 'entry' && row.connectionId === entry.connectionId && row.dn === entry.dn) return row;
  return asked?.id === id ? asked.traits : undefined;
}

/** For the selected row of a list that has not read the entry's classes. If it cannot be read, it stays unknown. */
export function learnTraits(entry: EntryRef): Promise<unknown> {
  const id = editorId(entry);
  if (asked?.id === id) return asked.answered;
  const answer = request('entry.traits', entry).then(
    (traits) => asked?.id === id && Object.assign(asked, { traits }),
    () => undefined,
  );
  asked = { id, answered: Promise.race([answer, new Promise((giveUp) => setTimeout(giveUp, PATIENCE_MS))]) };
  return asked.answered;
}
