import { FileText, FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FileSummary } from '../../../shared/ipc/files';

export function FileIcon({ file }: { file: FileSummary }): ReactNode {
  return file.demoDn ? <FlaskConical color="var(--violet)" /> : <FileText color="var(--accent)" />;
}
