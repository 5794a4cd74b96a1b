import { splitPosition } from '../../../shared/model/ordered-values';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { valueKind } from '../../../shared/values/display';
import { addValue, duplicateError, readValue, removeValue, restoreValue, setValue } from '../../directory/drafts/draft';
import type { DraftAttribute, DraftValue } from '../../directory/drafts/draft-shape';
import { getEditor, putAttribute } from '../../directory/drafts/store';
import { offerRename } from '../../directory/slots/actions';
import { valueEditorFor } from '../../directory/values/editors';
import { request } from '../../workbench/requests/bridge';
import { renamedBy } from './draft-problems';

/** Applies `change` to the attribute as the draft has it now, which may be later than what was rendered. */
export function editAttribute(
  id: string,
  rendered: DraftAttribute,
  change: (attribute: DraftAttribute) => DraftAttribute,
): void {
  const current = getEditor(id)?.loaded?.draft.find(({ info }) => info.key === rendered.info.key);
  putAttribute(id, change(current ?? rendered));
}

/** The draft of a large attribute does not hold all its values, so main is asked. */
async function refuseUnseenDuplicate(
  id: string,
  attribute: DraftAttribute,
  row: DraftValue | undefined,
  value: Uint8Array,
): Promise<void> {
  const snapshotId = getEditor(id)?.loaded?.view.snapshotId ?? '';
  const [index = -1] = await request('entry.findValues', {
    snapshotId,
    description: attribute.description,
    values: [value],
  });
  if (index >= 0 && index !== row?.id && !attribute.values.some((touched) => touched.id === index))
    throw duplicateError(attribute);
}

/** Has main index a large attribute while the user types, so that the check for a duplicate then takes no time. */
export function expectValue(id: string, { description, large }: DraftAttribute): void {
  const snapshotId = getEditor(id)?.loaded?.view.snapshotId ?? '';
  // The check itself reports any failure.
  if (large) request('entry.findValues', { snapshotId, description, values: [] }).catch(() => undefined);
}

/** By editor: the edits that still wait for main's word on duplicates. */
const pendingEdits = new Map<string, Promise<unknown>>();

/** Once every value that was entered is in the draft, or has been refused. */
export async function editsSettled(id: string): Promise<void> {
  await pendingEdits.get(id);
}

function awaitEdit(id: string, edit: Promise<void>): Promise<void> {
  const all: Promise<unknown> = Promise.allSettled([pendingEdits.get(id), edit]).then(
    () => pendingEdits.get(id) === all && pendingEdits.delete(id),
  );
  pendingEdits.set(id, all);
  return edit;
}

/** Sets `row`, or adds a value if there is none. A naming value offers a rename. Throws if the value is refused. */
export async function commitValue(
  id: string,
  attribute: DraftAttribute,
  row: DraftValue | undefined,
  typed: Uint8Array,
  before?: number,
): Promise<void> {
  // A pasted rule may bring its `{n}` along, but the row's place is its position.
  const value = attribute.info.ordering === 'values' ? splitPosition(typed).content : typed;
  const { connectionId, loaded } = getEditor(id) ?? {};
  const newRdn = loaded && row && renamedBy(loaded, attribute, row, value);
  if (connectionId && newRdn) return void offerRename({ connectionId, dn: loaded.view.dn }, newRdn);
  const edit = (): void =>
    editAttribute(id, attribute, (current) => (row ? setValue(current, row, value) : addValue(current, value, before)));
  return attribute.large ? awaitEdit(id, refuseUnseenDuplicate(id, attribute, row, value).then(edit)) : edit();
}

/** Every row of an attribute that is being reordered is on the page at once. */
export const MAX_REORDERED = 2000;

/** Copies all the values of a large attribute into the draft, where they can be moved. */
export async function holdAllValues(id: string, attribute: DraftAttribute): Promise<void> {
  const snapshotId = getEditor(id)?.loaded?.view.snapshotId ?? '';
  const { description, total } = attribute;
  const { rows } = await request('entry.values', { snapshotId, description, filter: '', start: 0, count: total });
  if (getEditor(id)?.loaded?.view.snapshotId !== snapshotId) return;
  editAttribute(id, attribute, (current) => {
    const byId = new Map(
      [...rows.map(({ value, index }) => readValue(value, index)), ...current.values].map((row) => [row.id, row]),
    );
    return current.large ? { ...current, large: false, values: [...byId.values()] } : current;
  });
}

export function opensDialog(info: AttributeInfo, value?: Uint8Array): boolean {
  return !info.secret && (valueEditorFor(valueKind(info, value))?.opensDialog ?? false);
}

export function toggleRemoved(id: string, attribute: DraftAttribute, row: DraftValue): void {
  editAttribute(id, attribute, (current) => (row.removed ? restoreValue : removeValue)(current, row));
}
