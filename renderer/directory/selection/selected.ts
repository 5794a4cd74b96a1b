import type { Selection } from '../../../shared/ipc/selection';
import { splitDn } from '../../../shared/model/dn-path';
import { countEntries } from '../../../shared/model/wording';

export function onlyDn(selection: Selection): string | undefined {
  return 'dns' in selection && selection.dns.length === 1 ? selection.dns[0] : undefined;
}

/** "ou=people", "3 entries" or "the search results". */
export function nameSelection(selection: Selection): string {
  const dn = onlyDn(selection);
  if (dn !== undefined) return splitDn(dn).rdn;
  return 'dns' in selection ? countEntries(selection.dns.length) : 'the search results';
}
