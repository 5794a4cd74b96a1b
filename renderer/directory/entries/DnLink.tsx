import type { ReactNode } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { classes } from '../../ui/classes';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import { openEntry } from '../slots/actions';
import { DnText } from './DnText';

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
      className={classes('link', !wraps && 'one-line')}
      tabIndex={tabIndex}
      onClick={({ ctrlKey, metaKey }) => openEntry({ connectionId, dn }, { newTab: ctrlKey || metaKey, reveal: true })}
    >
      {wraps ? <SafeText text={text} breaksAtCommas /> : text === dn ? <DnText dn={dn} /> : <MiddleText text={text} />}
    </button>
  );
}
