import { Server } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import { FileIcon } from './FileIcon';
import { useFile } from './files';

export function ConnectionIcon({ connection: { id, server, link } }: { connection: ConnectionSummary }): ReactNode {
  const file = useFile(id);
  return file ? <FileIcon file={file} /> : <Server color={server && !link?.lost ? 'var(--accent)' : 'var(--muted)'} />;
}
