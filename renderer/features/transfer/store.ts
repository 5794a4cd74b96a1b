import { create } from 'zustand';
import type { ImportPreview, ImportReport, ImportSettings } from '../../../shared/ipc/import';
import { type Failure, toFailure } from '../../../shared/model/failure';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { notifyDone } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

export interface Import {
  connectionId: string;
  name: string;
  /** The LDIF editor has none until it runs. */
  importId?: string;
  settings: ImportSettings;
  /** The last check, which stays on screen while the next one runs. */
  preview?: ImportPreview;
  /** The check that is under way or about to start. The answer of any other is dropped. */
  checking?: symbol;
  report?: ImportReport;
  failure?: Failure;
}

const TYPING_PAUSE_MS = 350;

/** By tab id. */
export const useImports = create<Record<string, Import | undefined>>(() => ({}));

export function patchImport(id: string, fields: Partial<Import>): void {
  const open = useImports.getState()[id];
  if (open) useImports.setState({ [id]: { ...open, ...fields } });
}

/** Gives nothing if the check failed, or another took its place. */
export async function checkImport(
  id: string,
  { readFiles = false, delayMs = 0 } = {},
): Promise<ImportPreview | undefined> {
  const checking = Symbol();
  const isCurrent = (): boolean => useImports.getState()[id]?.checking === checking;
  patchImport(id, { checking, report: undefined, failure: undefined });
  if (delayMs > 0) await new Promise((resolve) => setTimeout(resolve, delayMs));
  const { importId, settings } = useImports.getState()[id] ?? {};
  if (!isCurrent() || !importId || !settings) return undefined;
  try {
    const preview = await request('import.check', { importId, settings, readFiles });
    if (!isCurrent()) return undefined;
    patchImport(id, { preview, checking: undefined });
    return preview;
  } catch (error) {
    if (isCurrent()) patchImport(id, { failure: toFailure(error), checking: undefined });
    return undefined;
  }
}

export function changeImportSettings(id: string, fields: Partial<ImportSettings>): void {
  const open = useImports.getState()[id];
  if (!open) return;
  patchImport(id, { settings: { ...open.settings, ...fields } });
  void checkImport(id, { delayMs: fields.mapping ? TYPING_PAUSE_MS : 0 });
}

export function canReview({ blocked, counts }: ImportPreview): boolean {
  return !blocked && counts.add + counts.modify + counts.moddn + counts.delete > 0;
}

export async function reviewImport(id: string): Promise<void> {
  const importId = useImports.getState()[id]?.importId;
  if (!importId) return;
  try {
    if (await reviewPlan(await request('import.review', { importId }))) {
      patchImport(id, { report: await request('import.report', { importId }) });
    }
  } catch (error) {
    patchImport(id, { failure: toFailure(error) });
  }
}

export async function saveFromImport(id: string, what: 'rejects' | 'undo'): Promise<void> {
  const importId = useImports.getState()[id]?.importId;
  const savedAs = importId && (await request('import.save', { importId, what }));
  if (savedAs) notifyDone(`Saved ${savedAs}.`);
}

export function releaseImport(id: string): void {
  const importId = useImports.getState()[id]?.importId;
  if (importId) void request('import.close', { importId });
}

export function closeImport(id: string): void {
  releaseImport(id);
  const { [id]: _closed, ...others } = useImports.getState();
  useImports.setState(others, true);
}
