import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Failure, failureDetail } from '../../../shared/model/failure';
import { classes } from '../classes';
import { SafeText } from '../text/SafeText';

interface FailureMessageProps {
  failure: Failure;
  /** Said first, in bold: what this means for what the user was doing. */
  lead?: string;
  tone?: 'warning';
}

export function FailureMessage({ failure, lead, tone }: FailureMessageProps): ReactNode {
  const detail = failureDetail(failure);
  return (
    <div role="alert" className={classes('message', tone)}>
      {tone ? <TriangleAlert /> : <CircleAlert />}
      <div>
        {lead && (
          <strong>
            <SafeText text={lead} />{' '}
          </strong>
        )}
        <SafeText text={[failure.message, failure.advice].filter(Boolean).join(' ')} />
        {detail && (
          <div className="muted small">
            <SafeText text={detail} />
          </div>
        )}
      </div>
    </div>
  );
}

export function Warning({ children }: { children: ReactNode }): ReactNode {
  return (
    <div role="note" className="message warning">
      <TriangleAlert />
      <div>{children}</div>
    </div>
  );
}
