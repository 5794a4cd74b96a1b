import { create } from 'zustand';
import type { FileSummary } from '../../../shared/ipc/files';

export const useFiles = create<{ files: FileSummary[] }>(() => ({ files: [] }));

export function findFile(connectionId: string | undefined): FileSummary | undefined {
  return useFiles.getState().files.find((file) => file.connectionId === connectionId);
}

export function useFile(connectionId: string | undefined): FileSummary | undefined {
  return useFiles(({ files }) => files.find((file) => file.connectionId === connectionId));
}

/** Changes to the demo are never work to keep. */
export function needsSaving({ unsaved, demoDn }: FileSummary): boolean {
  return unsaved && !demoDn;
}
