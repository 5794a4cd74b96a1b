import { create } from 'zustand';
import { request } from '../../../workbench/requests/bridge';
import { setWorksOn } from '../../../workbench/tabs/store';
import { canReview, checkImport, closeImport, patchImport, releaseImport, reviewImport, useImports } from '../store';

interface LdifText {
  text: string;
  /** The text as it was last saved, or last ran without a failure. */
  applied: string;
  /** The text that the import's id stands for. */
  sent?: string;
}

/** By tab id. The tab's run is an import, kept under the same id. */
export const useLdifTexts = create<Record<string, LdifText | undefined>>(() => ({}));

export function patchText(id: string, fields: Partial<LdifText>): void {
  const open = useLdifTexts.getState()[id];
  if (open) useLdifTexts.setState({ [id]: { ...open, ...fields } });
}

export function runOn(id: string, connectionId: string): void {
  releaseImport(id);
  setWorksOn(id, [connectionId]);
  patchText(id, { sent: undefined });
  patchImport(id, {
    connectionId,
    importId: undefined,
    preview: undefined,
    report: undefined,
    failure: undefined,
    checking: undefined,
  });
}

export async function runLdif(id: string): Promise<void> {
  const { text, sent } = useLdifTexts.getState()[id] ?? {};
  const connectionId = useImports.getState()[id]?.connectionId;
  if (text === undefined || !connectionId) return;
  // The same text keeps its import, and with it the leave to read the files that it names.
  if (text !== sent) {
    releaseImport(id);
    patchImport(id, await request('import.text', { connectionId, text }));
    patchText(id, { sent: text });
  }
  const preview = await checkImport(id);
  if (!preview || !canReview(preview)) return;
  await reviewImport(id);
  if (useImports.getState()[id]?.report?.rejected === 0) patchText(id, { applied: text });
}

export function closeLdif(id: string): void {
  closeImport(id);
  const { [id]: _closed, ...others } = useLdifTexts.getState();
  useLdifTexts.setState(others, true);
}
