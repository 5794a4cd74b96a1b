import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import type { ChangePlan } from '../apply/plan';
import { findLinks } from '../links/find-links';
import type { Link } from '../links/link';
import { serverOf } from '../search/server-view';

/** A search that is not indexed must not hold up the review of every new entry. */
const LONGEST_SEARCH_MS = 1000;

/** The links that are broken now, and name an entry that the plan adds. A server may drop them when undo deletes it. */
export async function linksToAdded(session: Session, schema: Schema, { records }: ChangePlan): Promise<Link[]> {
  const { links } = session.dialect;
  const deleted = new Set(
    records.flatMap(({ type, dn }) => (type === 'delete' || type === 'moddn' ? schema.dnKey(dn) : [])),
  );
  const isNew = (dn: string): boolean => !isConfigDn(dn) && (deleted.size === 0 || !deleted.has(schema.dnKey(dn)));
  const entries = records.flatMap(({ type, dn }) => (type === 'add' && isNew(dn) ? dn : []));
  // A server that names deleted entries in a way of its own holds no broken link.
  if (entries.length === 0 || links.isDead) return [];
  const signal = AbortSignal.timeout(LONGEST_SEARCH_MS);
  const found = await findLinks(session, { entries, subtrees: [], uids: [] }, signal).catch((error) => {
    if (!signal.aborted) throw error;
  });
  if (!found?.links.length) return [];
  const isMended = await links.upkeep(serverOf(session));
  return found.links.filter(({ description }) => isMended(schema.describe(description)) !== false);
}
