import { toBytes } from '../../../../shared/model/bytes';
import { notifyDone } from '../../../workbench/notices/store';
import { request } from '../../../workbench/requests/bridge';
import { useImports } from '../store';
import { patchText, useLdifTexts } from './store';

export async function saveLdif(id: string): Promise<void> {
  const { text = '' } = useLdifTexts.getState()[id] ?? {};
  const savedAs = await request('entry.saveValue', { name: 'changes.ldif', value: toBytes(text) });
  if (!savedAs) return;
  patchText(id, { applied: text });
  notifyDone(`Saved ${savedAs}.`);
}

export type OpenAnother = (connectionId: string, text: string) => void;

/** In a tab of its own, unless this one is empty. */
export async function openLdif(id: string, openAnother: OpenAnother): Promise<void> {
  const text = await request('import.readText', {});
  const connectionId = useImports.getState()[id]?.connectionId;
  if (text === undefined || !connectionId) return;
  if (useLdifTexts.getState()[id]?.text.trim()) openAnother(connectionId, text);
  else patchText(id, { text, applied: text });
}
