import type { EntryRef } from '../../../shared/ipc/request';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { request } from '../../workbench/requests/bridge';
import { reviewPlan } from './ReviewDialog';

// The operations that need no form: they go straight to the review.

export async function deleteEntries(selected: SelectionRef): Promise<void> {
  await reviewPlan(await request('operations.delete', selected));
}

/** True if anything moved. */
export async function moveEntries(selected: SelectionRef, newParent: string): Promise<boolean> {
  const outcome = await reviewPlan(await request('operations.move', { ...selected, newParent }));
  return outcome !== undefined && outcome.applied > 0;
}

export async function reorderEntry({ connectionId, dn }: EntryRef, position: number): Promise<void> {
  await reviewPlan(await request('operations.reorder', { connectionId, dn, position }));
}
