import { BookOpen } from 'lucide-react';
import type { Category } from '../../../shared/schema/catalog';
import { useNeedsNaming } from '../../directory/connections/ConnectionName';
import { useConnection } from '../../directory/connections/store';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';
import { showDefinition, useSchemaTrails } from './store';

const SchemaBrowser = viewOnDemand(async () => (await import('./SchemaBrowser')).SchemaBrowser);

export const schemaTab: TabKind = {
  View: ({ tab }) => <SchemaBrowser connectionId={tab.connectionId ?? ''} />,
  useLabel({ connectionId }) {
    const name = useConnection(connectionId)?.profile.name;
    return { icon: <BookOpen />, title: useNeedsNaming(connectionId) ? 'Schema' : `Schema of ${name}` };
  },
  onClose: ({ connectionId = '' }) => useSchemaTrails.setState({ [connectionId]: undefined }),
};

/** `name` is a name, an OID or an attribute description. Where a class and an attribute share it, the attribute is meant. */
export function openSchema(connectionId: string, name?: string, category?: Category): void {
  if (name) showDefinition(connectionId, { name: name.replace(/;.*/, ''), category });
  openTab({ id: `schema:${connectionId}`, kind: schemaTab, connectionId });
}
