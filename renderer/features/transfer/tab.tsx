import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/controls/Button';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { request } from '../../workbench/requests/bridge';
import { openTab, type Tab, type TabKind } from '../../workbench/tabs/store';
import { checkImport, closeImport, useImports } from './store';

const newTabId = (): string => `import:${crypto.randomUUID()}`;

const ImportView = viewOnDemand(async () => (await import('./ImportView')).ImportView);

function View({ tab }: { tab: Tab }): ReactNode {
  const hasFile = useImports((imports) => imports[tab.id]?.importId !== undefined);
  if (hasFile) return <ImportView tab={tab} />;
  return (
    <div className="centered">
      <p className="muted">Larch does not keep an import’s file over a restart.</p>
      <Button variant="primary" icon={Upload} onClick={() => openImport(tab.connectionId ?? '', tab.id)}>
        Choose the file again
      </Button>
    </div>
  );
}

export const importTab: TabKind = {
  View,
  useLabel: ({ id }) => ({ icon: <Upload />, title: `Import ${useImports((imports) => imports[id]?.name ?? '')}` }),
  onClose: ({ id }) => closeImport(id),
};

export function openImportWithoutFile(connectionId: string, name: string): void {
  const id = newTabId();
  useImports.setState({ [id]: { connectionId, name, settings: { existing: 'fail' } } });
  openTab({ id, kind: importTab, connectionId });
}

export async function openImport(connectionId: string, id = newTabId()): Promise<void> {
  const file = await request('import.choose', { connectionId });
  if (!file) return;
  useImports.setState({ [id]: { ...file, connectionId, settings: { existing: 'fail' } } });
  openTab({ id, kind: importTab, connectionId });
  await checkImport(id);
}
