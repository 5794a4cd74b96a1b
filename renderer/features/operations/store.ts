import { create } from 'zustand';

interface OperationsState {
  /** By snapshot id: true while a tab holds unsaved changes to an entry that is gone. */
  deletedDrafts: Record<string, boolean | undefined>;
}

export const useOperations = create<OperationsState>(() => ({ deletedDrafts: {} }));
