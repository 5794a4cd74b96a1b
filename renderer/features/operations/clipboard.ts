import type { EntryRef } from '../../../shared/ipc/request';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { moveEntries } from '../../directory/review/operations';
import { useHeld } from '../../directory/selection/held';
import { nameSelection } from '../../directory/selection/selected';
import { notifyDone, notifyWarning } from '../../workbench/notices/store';
import { offerCopy } from './CopyDialog';

export function holdEntries(selected: SelectionRef, isCut: boolean): void {
  useHeld.setState({ held: { ...selected, isCut } });
  notifyDone(`Paste on the new parent to ${isCut ? 'move' : 'copy'} ${nameSelection(selected.selection)}.`);
}

export async function pasteEntries(parent: EntryRef): Promise<void> {
  const { held } = useHeld.getState();
  if (!held) return;
  const { isCut, ...selected } = held;
  if (isCut && selected.connectionId === parent.connectionId) {
    if (await moveEntries(selected, parent.dn)) useHeld.setState({ held: undefined });
    return;
  }
  if (isCut)
    notifyWarning('Between connections, entries are copied. Delete the originals once you have checked the copy.');
  await offerCopy(selected, parent);
}
