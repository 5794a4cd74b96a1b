import type { DnMatcher } from './dn-matcher';
import { WITHOUT_SCHEMA } from './dn-matcher';
import { lineage, parentDn, rebaseDn } from './dn-path';
import type { ChangeRecord } from './modification';
import type { ServerInfo } from './server-info';
import { asSibling, type Sibling, siblingDn } from './siblings';

interface Change {
  type: ChangeRecord['type'];
  dn: string;
  newDn?: string;
}

/** `dn` after the server has renumbered the siblings of `changed`. */
function renumbered(
  dn: string,
  changed: Sibling,
  { type, newDn }: Change,
  names: DnMatcher,
  server?: ServerInfo,
): string {
  const above = lineage(dn).find((candidate) => names.same(parentDn(candidate), changed.parent));
  const sibling = above === undefined ? undefined : asSibling(above, server);
  if (above === undefined || sibling?.type.toLowerCase() !== changed.type.toLowerCase()) return dn;
  const arrival = type === 'add' ? changed : newDn === undefined ? undefined : asSibling(newDn, server);
  let { position } = sibling;
  if (type !== 'add' && position > changed.position) position--;
  if (arrival && position >= arrival.position) position++;
  return position === sibling.position ? dn : rebaseDn(dn, above, siblingDn({ ...sibling, position }));
}

/** Tells where an entry is after a list of changes; undefined if it is gone. */
export function dnFollower(
  changes: readonly Change[],
  server?: ServerInfo,
  names = WITHOUT_SCHEMA,
): (dn: string) => string | undefined {
  const steps = changes
    .filter(({ type }) => type !== 'modify')
    .map((change) => ({ change, key: names.key(change.dn), sibling: asSibling(change.dn, server) }));
  return (start) => {
    let dn = start;
    let keys = lineage(names.key(dn));
    for (const { change, key, sibling } of steps) {
      const before = dn;
      if (change.type !== 'add' && keys.includes(key)) {
        if (change.newDn === undefined) return undefined;
        dn = rebaseDn(dn, change.dn, change.newDn);
      } else if (sibling) dn = renumbered(dn, sibling, change, names, server);
      if (dn !== before) keys = lineage(names.key(dn));
    }
    return dn;
  };
}
