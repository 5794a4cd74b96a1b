import type { Entry } from '../../../shared/model/entry';
import type { RestoreDialect } from '../interface/restore';

/** Those of `identifiers` that the entries have. */
export function lostIdentifiers(entries: readonly Entry[], identifiers: string[]): string[] {
  const held = identifiers.filter((name) => entries.some((entry) => entry.get(name)));
  return [`${[...held, 'createTimestamp'].join(' and ')}: a restored entry is a new one to the server.`];
}

export const standardRestore: RestoreDialect = {
  attributes: ['entryUUID'],
  standing: async () => ({ keepsIdentity: false, readsAll: false }),
  inverseOfDelete: async (_, content) => [content],
  losses: (entries) => lostIdentifiers(entries, ['entryUUID']),
  isStillPossible: async () => false,
  keepsIdentity: () => false,
  steps: (add) => ({ first: add, later: [] }),
  notes: () => [],
};
