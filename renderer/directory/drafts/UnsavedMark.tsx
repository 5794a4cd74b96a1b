import type { ReactNode } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { editorId, isEdited, useEditors } from './store';

export function UnsavedMark({ entry }: { entry: EntryRef }): ReactNode {
  return (
    useEditors((editors) => isEdited(editors[editorId(entry)])) && (
      <span role="img" className="unsaved-dot" aria-label="unsaved" title="Unsaved changes" />
    )
  );
}
