import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/controls/Button';
import { FailureMessage, Warning } from '../ui/failures/FailureMessage';
import { SafeText } from '../ui/text/SafeText';
import { dismissNotice, type Notice, useNotices } from '../workbench/notices/store';

function NoticeText({ message = '', failure, tone }: Notice): ReactNode {
  if (failure) return <FailureMessage failure={failure} lead={message} tone={tone} />;
  if (tone)
    return (
      <Warning>
        <SafeText text={message} />
      </Warning>
    );
  return (
    <div role="status" className="message done">
      <Check />
      <SafeText text={message} />
    </div>
  );
}

export function Notices(): ReactNode {
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {useNotices(({ notices }) => notices).map((notice) => (
        <div key={notice.id} className="notice">
          <NoticeText {...notice} />
          <IconButton compact icon={X} label="Dismiss" onClick={() => dismissNotice(notice.id)} />
        </div>
      ))}
    </section>
  );
}
