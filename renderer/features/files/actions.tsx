import type { FileSummary } from '../../../shared/ipc/files';
import { findFile, needsSaving } from '../../directory/connections/files';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { notifyDone, notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { closeTabs, hasUnsavedWork, useTabs } from '../../workbench/tabs/store';
import { CloseDialog, ReportDialog, SaveWarningsDialog } from './FileDialogs';

/** False if the user went back. */
export async function saveFile(file: FileSummary, asCopy = false, accepted: string[] = []): Promise<boolean> {
  const { connectionId, name } = file;
  const outcome = await request('files.save', { connectionId, asCopy, accepted });
  if (!outcome) return false;
  if ('savedAs' in outcome) {
    const hasDrafts = useTabs.getState().tabs.some((tab) => tab.connectionId === connectionId && hasUnsavedWork(tab));
    if (hasDrafts) notifyWarning(`Saved ${outcome.savedAs}, without the edits that you have not applied yet.`);
    else notifyDone(`Saved ${outcome.savedAs}.`);
    return true;
  }
  const { warnings } = outcome;
  const answer = await showDialog<'save' | 'copy'>((close) => (
    <SaveWarningsDialog name={name} warnings={warnings} offerCopy={!asCopy && !!file.path} close={close} />
  ));
  return answer !== undefined && saveFile(file, asCopy || answer === 'copy', warnings);
}

const closeTabsOf = ({ connectionId }: FileSummary): Promise<boolean> =>
  closeTabs((tab) => tab.connectionId === connectionId);

export async function closeFile(file: FileSummary): Promise<void> {
  if (needsSaving(file)) {
    const answer = await showDialog<'save' | 'discard'>((close) => <CloseDialog name={file.name} close={close} />);
    if (!answer || (answer === 'save' && !(await saveFile(file)))) return;
  }
  if (await closeTabsOf(file)) await request('files.close', { connectionId: file.connectionId });
}

export async function reloadFile(file: FileSummary, readValueFiles = false): Promise<void> {
  const question = { title: `Read ${file.name} again?`, message: 'Your unsaved changes are lost.', action: 'Reload' };
  if (needsSaving(findFile(file.connectionId) ?? file) && !(await confirmLoss(question))) return;
  if (await closeTabsOf(file)) await request('files.reload', { connectionId: file.connectionId, readValueFiles });
}

export async function showReport(file: FileSummary): Promise<void> {
  const report = await request('files.report', { connectionId: file.connectionId });
  if (await showDialog<true>((close) => <ReportDialog file={file} report={report} close={close} />)) {
    await reloadFile(file, true);
  }
}
