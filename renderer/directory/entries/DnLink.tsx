import type { ReactNode } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { SafeText } from '../../ui/text/SafeText';
import { openEntry } from '../slots/actions';

export function DnLink({
  connectionId,
  dn,
  text = dn,
  tabIndex,
  wraps,
}: EntryRef & { text?: string; tabIndex?: number; wraps?: boolean }): ReactNode {
  return (
    <button
      type="button"
      role="link"
      className="link"
      tabIndex={tabIndex}
      onClick={({ ctrlKey, metaKey }) => openEntry({ connectionId, dn }, { newTab: ctrlKey || metaKey, reveal: true })}
    >
      <SafeText text={text} breaksAtCommas={wraps} />
    </button>
  );
}
