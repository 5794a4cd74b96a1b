import { create } from 'zustand';
import type { EntryRef } from '../../../shared/ipc/request';
import type { SelectionRef } from '../../../shared/ipc/selection';

/** What was cut or copied. It names the entries only: nothing is read, and nothing changes, until they are pasted. */
export const useHeld = create<{ held?: SelectionRef & { isCut: boolean } }>(() => ({}));

export function useIsCut({ connectionId, dn }: EntryRef): boolean {
  return useHeld(
    ({ held }) =>
      !!held?.isCut && held.connectionId === connectionId && 'dns' in held.selection && held.selection.dns.includes(dn),
  );
}
