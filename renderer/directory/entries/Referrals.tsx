import type { ReactNode } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';
import { openEntry } from '../slots/actions';

export async function followReferral(from: EntryRef, url: string): Promise<void> {
  const target = await request('connections.openReferral', { ...from, url });
  if (target) openEntry(target, { newTab: true, reveal: true });
}

interface ReferralsProps {
  entry: EntryRef;
  urls: string[];
  lead?: string;
}

/** The places to which an entry refers, each to be opened as a connection of its own. */
export function Referrals({ entry, urls, lead = 'Refers to' }: ReferralsProps): ReactNode {
  const action = useAction();
  const follow = (url: string): void => action.run(() => followReferral(entry, url));
  return (
    <div role="group" aria-label="Referrals" className="stack">
      {urls.map((url) => (
        <div key={url} className="row">
          <span className="truncate" title={url}>
            <span className="muted">{lead} </span>
            <SafeText text={url} />
          </span>
          <Button compact disabled={action.busy} onClick={() => follow(url)}>
            Follow
          </Button>
        </div>
      ))}
      {action.failure && <FailureMessage failure={action.failure} />}
    </div>
  );
}
