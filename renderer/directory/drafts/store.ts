import { create } from 'zustand';
import type { EntryView } from '../../../shared/ipc/entry';
import type { PlanPreview } from '../../../shared/ipc/plan';
import type { EntryRef } from '../../../shared/ipc/request';
import { type Failure, toFailure } from '../../../shared/model/failure';
import type { Schema } from '../../../shared/schema/schema';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { events, request } from '../../workbench/requests/bridge';
import { keepTab } from '../../workbench/tabs/store';
import { namesOf } from '../connections/names';
import { onConnected, schemaOf } from '../connections/store';
import { countChanges, draftOf, withAttribute } from './draft';
import { historyOf } from './draft-history';
import type { Draft, DraftAttribute } from './draft-shape';

export interface Loaded {
  view: EntryView;
  schema: Schema;
  draft: Draft;
}

export interface Editor extends EntryRef {
  loaded?: Loaded;
  /** Why the entry could not be read. */
  readFailure?: Failure;
  /** Text in the LDIF section that cannot be read into the draft. */
  brokenLdif?: { text: string; failure: Failure };
  review?: PlanPreview;
  applying?: boolean;
  saveFailure?: Failure;
}

/** By tab id. */
export const useEditors = create<Record<string, Editor | undefined>>(() => ({}));

export const editorId = ({ connectionId, dn }: EntryRef): string =>
  `entry:${connectionId}:${namesOf(connectionId).key(dn)}`;

export const isEditorId = (id: string): boolean => id.startsWith('entry:');

export const getEditor = (id: string): Editor | undefined => useEditors.getState()[id];

export function isEdited(editor: Editor | undefined): boolean {
  return editor?.loaded !== undefined && (editor.brokenLdif !== undefined || countChanges(editor.loaded.draft) > 0);
}

export function patchEditor(id: string, fields: Partial<Editor>): void {
  const editor = getEditor(id);
  if (editor) useEditors.setState({ [id]: { ...editor, ...fields } });
}

function release(view: EntryView | undefined): void {
  if (view) void request('entry.release', { snapshotId: view.snapshotId });
}

/** Reads the entry and starts a clean draft, unless the user edits the old one meanwhile. */
export async function readIntoEditor(id: string): Promise<void> {
  const before = getEditor(id);
  if (!before) return;
  const { connectionId, dn } = before;
  try {
    const [view, schema] = await Promise.all([request('entry.read', { connectionId, dn }), schemaOf(connectionId)]);
    const now = getEditor(id);
    if (!now || ((now.loaded?.draft !== before.loaded?.draft || now.brokenLdif !== before.brokenLdif) && isEdited(now)))
      return release(view);
    patchEditor(id, {
      loaded: { view, schema, draft: draftOf(view, schema) },
      readFailure: undefined,
      brokenLdif: undefined,
      review: undefined,
      saveFailure: undefined,
    });
    release(now.loaded?.view);
  } catch (error) {
    patchEditor(id, { readFailure: toFailure(error) });
  }
}

export function openEditor({ connectionId, dn }: EntryRef): void {
  const id = editorId({ connectionId, dn });
  useEditors.setState({ [id]: { connectionId, dn } });
  void readIntoEditor(id);
}

export function closeEditor(id: string): void {
  const { [id]: closed, ...others } = useEditors.getState();
  useEditors.setState(others, true);
  release(closed?.loaded?.view);
}

export async function reloadEntry(entry: EntryRef): Promise<void> {
  const id = editorId(entry);
  const question = {
    title: 'Discard unsaved changes?',
    message: 'Refreshing shows the entry as the server has it.',
    action: 'Discard',
  };
  if (!isEdited(getEditor(id)) || (await confirmLoss(question))) await readIntoEditor(id);
}

function showDraft(id: string, draft: Draft): void {
  const editor = getEditor(id);
  if (!editor?.loaded || editor.applying) return;
  // A review shows one state of the draft, so any edit ends it.
  if (editor.review) void request('plan.discard', { planId: editor.review.planId });
  patchEditor(id, {
    loaded: { ...editor.loaded, draft },
    brokenLdif: undefined,
    review: undefined,
    saveFailure: undefined,
  });
  keepTab(id);
}

/** Edits that follow each other with the same `run` are undone together. */
export function setDraft(id: string, draft: Draft, run?: object): void {
  const { loaded, applying } = getEditor(id) ?? {};
  if (!loaded || applying) return;
  if (countChanges(loaded.draft) + countChanges(draft) > 0) historyOf(loaded.view).record(loaded.draft, run);
  showDraft(id, draft);
}

export function stepDraft(id: string, direction: 'undo' | 'redo'): void {
  const { loaded, applying } = getEditor(id) ?? {};
  const draft = loaded && !applying && historyOf(loaded.view).step(direction, loaded.draft);
  if (draft) showDraft(id, draft);
}

export function putAttribute(id: string, attribute: DraftAttribute): void {
  setDraft(id, withAttribute(getEditor(id)?.loaded?.draft ?? [], attribute));
}

export function discardDraft(id: string): void {
  const loaded = getEditor(id)?.loaded;
  if (loaded) setDraft(id, draftOf(loaded.view, loaded.schema));
}

events.on('directory.changed', ({ connectionId, changes }) => {
  for (const id of new Set(changes.map(({ dn }) => editorId({ connectionId, dn })))) {
    if (!isEdited(getEditor(id))) void readIntoEditor(id);
  }
});

function readUnedited(connectionId: string): void {
  for (const [id, editor] of Object.entries(useEditors.getState())) {
    if (editor?.connectionId === connectionId && !isEdited(editor)) void readIntoEditor(id);
  }
}

events.on('schema.changed', ({ connectionId }) => readUnedited(connectionId));
// An edited connection may lead to another server, or bind with other rights.
onConnected(readUnedited);
