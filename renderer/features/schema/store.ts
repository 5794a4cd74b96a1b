import { create } from 'zustand';
import type { Category } from '../../../shared/schema/catalog';

interface SchemaPlace {
  /** A name or an OID. */
  name: string;
  /** Needed only where a class and an attribute share a name. */
  category?: Category;
}

/** By connection: the definitions that were looked at, the one on show last. */
export const useSchemaTrails = create<Record<string, SchemaPlace[] | undefined>>(() => ({}));

const MAX_TRAIL = 100;

export function showDefinition(connectionId: string, place: SchemaPlace): void {
  useSchemaTrails.setState((trails) => {
    const trail = trails[connectionId] ?? [];
    const last = trail.at(-1);
    if (last?.name === place.name && last.category === place.category) return {};
    return { [connectionId]: [...trail, place].slice(-MAX_TRAIL) };
  });
}

export function showPreviousDefinition(connectionId: string): void {
  useSchemaTrails.setState((trails) => ({ [connectionId]: trails[connectionId]?.slice(0, -1) }));
}
