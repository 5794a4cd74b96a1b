import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitDn } from '../../shared/model/dn-path';
import { ConnectionTag } from '../directory/connections/ConnectionTag';
import { useConnection } from '../directory/connections/store';
import { identityOf } from '../features/connections/identity';
import { FileStatus } from '../features/files/FileStatus';
import { SafeText } from '../ui/text/SafeText';

const shortName = (name: string): string => (name.includes('=') ? splitDn(name).rdn : name);

export function ConnectionStatus({ connectionId }: { connectionId?: string }): ReactNode {
  const connection = useConnection(connectionId);
  if (!connection?.server) return <span className="grow">Not connected</span>;
  if (connection.kind !== 'server') return <FileStatus connectionId={connection.id} />;
  const { profile, server, link } = connection;
  const identity = identityOf(connection);
  const isProtected = link?.protection !== 'none';
  const parts = [
    link?.url ?? profile.url,
    shortName(identity) + (profile.actAs && profile.bindName ? ` (through ${shortName(profile.bindName)})` : ''),
    server.product,
    !isProtected && 'not encrypted',
    profile.anonymousReads && 'reads are anonymous',
    profile.readOnly && 'read-only',
  ];
  const warnings = [...(link?.lost ? ['The server cannot be reached.'] : []), ...(link?.warnings ?? [])];
  return (
    <span className="row grow" title={identity}>
      {isProtected ? <Lock color="var(--accent)" /> : <LockOpen color="var(--warning)" />}
      <ConnectionTag label={profile.label} />
      <span className="truncate">
        <SafeText text={parts.filter(Boolean).join(' · ')} />
      </span>
      {warnings.length > 0 && <span className="truncate link-warning">{warnings.join(' ')}</span>}
    </span>
  );
}
