import { ACTIVE_DIRECTORY } from '../active-directory';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { vendorText } from '../standard/values';

/** Larch's own directory, which holds the demo or a file. A file may be the dump of any server. */
export const LARCH: Dialect = {
  ...STANDARD,
  vendor: 'Larch',
  recognises: (rootDse) => vendorText(rootDse).startsWith('Larch'),
  capabilities: { ...STANDARD.capabilities, product: 'Larch', positionsAreNames: true },
  restore: { ...STANDARD.restore, standing: async () => ({ keepsIdentity: false, readsAll: true }) },
  links: { ...STANDARD.links, upkeep: async () => () => false, primaryGroups: ACTIVE_DIRECTORY.links.primaryGroups },
};
