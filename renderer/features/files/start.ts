import type { FileSummary } from '../../../shared/ipc/files';
import { findFile, needsSaving, useFiles } from '../../directory/connections/files';
import { openEntry } from '../../directory/slots/actions';
import { reportError } from '../../workbench/notices/store';
import { events, request } from '../../workbench/requests/bridge';
import { showReport } from './actions';

function greet(file: FileSummary): void {
  if (file.demoDn) openEntry({ connectionId: file.connectionId, dn: file.demoDn }, { reveal: true });
  else if (file.leftOut + file.noteCount > 0) showReport(file).catch(reportError);
}

function setFiles(files: FileSummary[]): void {
  // A changed one that is new to this page was open before the page was reloaded.
  const fresh = files.filter(({ connectionId, unsaved }) => !findFile(connectionId) && !unsaved);
  useFiles.setState({ files });
  fresh.forEach(greet);
}

export async function startFiles(): Promise<void> {
  events.on('files.changed', ({ files }) => setFiles(files));
  addEventListener('beforeunload', (event) => {
    if (useFiles.getState().files.some(needsSaving)) event.preventDefault();
  });
  setFiles(await request('files.list', {}));
}
