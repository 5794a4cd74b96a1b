import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import { ConnectionIcon } from '../../directory/connections/ConnectionIcon';
import { ConnectionTag } from '../../directory/connections/ConnectionTag';
import { needsSaving, useFile } from '../../directory/connections/files';
import { useConnections } from '../../directory/connections/store';
import { Spinner } from '../../ui/loading/Loading';
import { MiddleText } from '../../ui/text/MiddleText';

/** A connection's row in the tree, or in a menu. */
export function ConnectionLabel({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, profile, server, link } = connection;
  const isConnecting = useConnections(({ connecting }) => connecting[id]);
  const file = useFile(id);
  const state = server ? (link?.lost && 'unreachable') || (profile.readOnly && 'read-only') : 'not connected';
  return (
    <>
      <ConnectionIcon connection={connection} />
      <strong className="grow">
        <MiddleText text={profile.name} />
      </strong>
      {isConnecting ? <Spinner /> : state && <span className="muted small">{state}</span>}
      {file && needsSaving(file) && <span className="muted small">not saved</span>}
      <ConnectionTag label={profile.label} />
    </>
  );
}
