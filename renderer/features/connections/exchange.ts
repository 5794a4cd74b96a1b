import { plural } from '../../../shared/model/wording';
import { notifyDone, notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

/** False if the user picks no file. */
export async function importConnections(): Promise<boolean> {
  const imported = await request('connections.import', {});
  if (!imported) return false;
  const notify = imported.notes.length > 0 ? notifyWarning : notifyDone;
  notify([`Imported ${plural(imported.count, 'connection')}.`, ...imported.notes].join(' '));
  return true;
}

export async function exportConnections(): Promise<void> {
  const exported = await request('connections.export', {});
  if (exported)
    notifyDone(`Exported ${plural(exported.count, 'connection')} to ${exported.savedAs}, without passwords or keys.`);
}
