import type { Entry } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { namesByDn, targetOf } from '../../../shared/model/links';
import {
  type ChangeRecord,
  type ModificationItem,
  modification,
  type RecordOf,
} from '../../../shared/model/modification';
import { tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { changesByAttribute, namesItsValues, valuesFor, valuesIn } from '../entries/attribute-change';
import { isKnownEmpty, readPresent, stillToDo } from '../entries/present-state';
import type { Link } from '../links/link';
import type { StandIns } from '../links/stand-ins';
import { reportedHolders } from './before-delete';
import type { Reversal } from './reversal';

/** What follows the add that brings an entry back: the links to it that stood before its delete. */
export function relinks(links: readonly Link[]): ChangeRecord[] {
  return links.map(({ holder, description, value }) => tolerant(holder, [modification('add', description, [value])]));
}

interface Deletion {
  index: number;
  deleted: Entry;
  links: readonly Link[];
  /** It ends with the relinks of `links`. */
  reversal: Reversal;
}

/**
 * Makes the inverses exact, for tools that tolerate nothing, once it is known which links the server has `left`. Such a
 * link is true again as soon as its entry is back, but only writing it anew gives that entry its `memberOf`.
 */
export function reviseRelinks(
  { dialect, names }: Session,
  deletions: readonly Deletion[],
  left: ReadonlySet<Link>,
  standIns: StandIns,
): { index: number; revised: Reversal }[] {
  const { mendsLate } = dialect.links;
  return deletions.flatMap(({ index, deleted, links, reversal }) => {
    if (!links.some((link) => left.has(link) || standIns.has(link))) return [];
    const reported = new Set(reportedHolders(dialect, deleted).map(names.key));
    const exact = links.flatMap((link) => {
      const { holder, description, value } = link;
      const inItsPlace = left.has(link) && reported.has(names.key(holder)) ? value : standIns.get(link);
      if (inItsPlace)
        return tolerant(holder, [
          modification('delete', description, [inItsPlace]),
          modification('add', description, [value]),
        ]);
      // A server that is merely slow may drop it yet.
      return left.has(link) && !mendsLate ? [] : relinks([link]);
    });
    return { index, revised: { ...reversal, records: [...reversal.records.slice(0, -links.length), ...exact] } };
  });
}

/** Leaves out of a tolerant modify what is done already. */
export async function whatIsLeft(
  session: Session,
  schema: Schema,
  step: RecordOf<'modify'>,
): Promise<ModificationItem[]> {
  const left: ModificationItem[] = [];
  for (const change of changesByAttribute(step.modifications, schema)) {
    const present =
      namesItsValues(change) && (await readPresent(session, step.dn, [change.description]).catch(unlessRefused));
    const held = present ? valuesIn(present, change.description) : [];
    const { info, description } = change;
    const isDead = (value: Uint8Array): boolean => !!session.dialect.links.isDead?.(targetOf(info, value));
    if (info.singleValue && held.some(isDead)) {
      left.push(modification('replace', description, valuesFor(change, 'add')));
      continue;
    }
    const isSeen = present && (held.length > 0 || (await isKnownEmpty(session, step.dn, change.description)));
    left.push(...(isSeen ? await stillToDo(session, step.dn, change, held) : change.modifications));
  }
  return left;
}

/** Without the links to entries that have been deleted, where the server names these in a way that it does not take. */
export function withoutDeadLinks({ dialect }: Session, entry: Entry): Entry {
  const { isDead } = dialect.links;
  if (!isDead) return entry;
  const living = entry.clone();
  for (const { description, info, values } of entry.attributes)
    if (namesByDn(info))
      living.set(
        description,
        values.filter((value) => !isDead(targetOf(info, value))),
      );
  return living;
}
