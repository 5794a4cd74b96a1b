import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Category } from '../../../shared/schema/catalog';
import { useConnection } from '../../directory/connections/store';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type Tab, type TabKind } from '../../workbench/tabs/store';
import { showDefinition, useSchemaTrails } from './store';

const SchemaBrowser = viewOnDemand(async () => (await import('./SchemaBrowser')).SchemaBrowser);

function Label({ tab }: { tab: Tab }): ReactNode {
  return (
    <>
      <BookOpen />
      <span className="truncate">Schema of {useConnection(tab.connectionId)?.profile.name}</span>
    </>
  );
}

export const schemaTab: TabKind = {
  View: ({ tab }) => <SchemaBrowser connectionId={tab.connectionId ?? ''} />,
  Label,
  onClose: ({ connectionId = '' }) => useSchemaTrails.setState({ [connectionId]: undefined }),
};

/** `name` is a name, an OID or an attribute description. Where a class and an attribute share it, the attribute is meant. */
export function openSchema(connectionId: string, name?: string, category?: Category): void {
  if (name) showDefinition(connectionId, { name: name.replace(/;.*/, ''), category });
  openTab({ id: `schema:${connectionId}`, kind: schemaTab, connectionId });
}
