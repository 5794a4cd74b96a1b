import { mapPipelined } from '../../../shared/model/batches';
import { unlessRefused } from '../../../shared/model/failure';
import { targetOf } from '../../../shared/model/links';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { valuesIn } from '../entries/attribute-change';
import { holdsValue, readPresent } from '../entries/present-state';
import type { Holding, Link } from './link';
import { byHolding } from './link';

/** Above this many links in one attribute, one read of it is cheaper than a compare for each. */
const MOST_COMPARED = 2;

/** Attributes that may hold very many values. */
const isRoster = ({ typeKey }: AttributeInfo): boolean => typeKey === 'member' || typeKey === 'uniquemember';

async function heldIn<T extends Link>(
  session: Session,
  schema: Schema,
  { holder, description, links }: Holding<T>,
): Promise<T[]> {
  const info = schema.describe(description);
  if (isRoster(info) && links.length <= MOST_COMPARED) {
    const held: T[] = [];
    try {
      for (const link of links)
        if (await holdsValue(session, { dn: holder, description, value: link.value })) held.push(link);
      return held;
    } catch (error) {
      // A server may refuse to compare what it lets one read.
      unlessRefused(error);
    }
  }
  const present = await readPresent(session, holder, [description]).catch(unlessRefused);
  const key = (value: Uint8Array): string => schema.dnKey(targetOf(info, value));
  const keys = new Set(valuesIn(present, description).map(key));
  return links.filter(({ value }) => keys.has(key(value)));
}

/** Those of the links that stand now. */
export async function heldLinks<T extends Link>(
  session: Session,
  schema: Schema,
  links: readonly T[],
): Promise<Set<T>> {
  const held = await mapPipelined(byHolding(links, schema), (holding) => heldIn(session, schema, holding));
  return new Set(held.flat());
}
