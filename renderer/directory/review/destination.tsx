import type { ReactNode } from 'react';
import { Warning } from '../../ui/failures/FailureMessage';
import { ConnectionTag } from '../connections/ConnectionTag';
import { useConnection } from '../connections/store';

export function DestinationTag({ connectionId }: { connectionId: string }): ReactNode {
  return <ConnectionTag label={useConnection(connectionId)?.profile.label} />;
}

export function ReadOnlyWarning(): ReactNode {
  return <Warning>This connection is read-only, so nothing can be applied. You can still copy the LDIF.</Warning>;
}
