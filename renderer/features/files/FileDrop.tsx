import { FileText } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useDialogs } from '../../workbench/dialogs/store';
import { notifyWarning, reportError } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { offerDroppedFile } from '../../workbench/requests/uploads';

async function openDropped(files: File[]): Promise<void> {
  for (const file of files) {
    await offerDroppedFile(file);
    await request('files.open', { dropped: true }).catch(reportError);
  }
}

/** Opens files that are dropped anywhere on the window, unless a part of it has taken them. */
export function FileDrop(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const mounted = new AbortController();
    const listen = (event: DragEvent): void => {
      const transfer = event.dataTransfer;
      if (!transfer?.types.includes('Files')) return;
      const isFree = !event.defaultPrevented;
      const takes = isFree && useDialogs.getState().open.length === 0;
      // A browser would otherwise leave the page for the file.
      event.preventDefault();
      setOver(takes && event.type !== 'drop');
      if (!isFree || event.type !== 'drop') return;
      if (takes) openDropped([...transfer.files]).catch(reportError);
      else notifyWarning('Close the dialog, and drop the file again.');
    };
    // An element that the drag has only just entered takes a drop only if `dragenter` was cancelled too.
    for (const name of ['dragenter', 'dragover', 'drop'] as const) addEventListener(name, listen, mounted);
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setOver(false), mounted);
    return () => mounted.abort();
  }, []);
  if (!over) return null;
  return (
    <div className="file-drop">
      <p className="row">
        <FileText /> Drop an LDIF file to open it
      </p>
    </div>
  );
}
