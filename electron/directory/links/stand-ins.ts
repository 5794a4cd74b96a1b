import { mapPipelined } from '../../../shared/model/batches';
import { unlessRefused } from '../../../shared/model/failure';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { type Values, valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import { byHolding, type Holding, type Link } from './link';

/** By the last link of an attribute: the value that the server has put in place of its links. */
export type StandIns = Map<Link, Uint8Array>;

/**
 * A server may give an attribute a stand-in when it drops its last link, as `refint_nothing` does. This reads before
 * the deletes; what it gives reads afterwards, and takes the links that the server has left.
 */
export async function watchForStandIns(
  session: Session,
  schema: Schema,
  links: readonly Link[],
): Promise<(left: ReadonlySet<Link>) => Promise<StandIns>> {
  const valuesNow = async ({ holder, description }: Holding<Link>): Promise<Values> =>
    valuesIn(await readPresent(session, holder, [description]).catch(unlessRefused), description);
  const holdings = byHolding(links, schema).filter((holding) => holding.links.some(({ mayEmpty }) => mayEmpty));
  const before = await mapPipelined(holdings, valuesNow);
  const emptied = holdings.filter(({ description, links: own }, index) => {
    const { matchKey } = schema.describe(description);
    const going = new Set(own.map(({ value }) => matchKey(value)));
    const held = before[index] ?? [];
    return held.length > 0 && held.every((value) => going.has(matchKey(value)));
  });
  return async (left) => {
    const dropped = emptied.filter((holding) => !holding.links.some((link) => left.has(link)));
    const after = await mapPipelined(dropped, valuesNow);
    const standIns: StandIns = new Map();
    for (const [index, { description, links: own }] of dropped.entries()) {
      const { matchKey } = schema.describe(description);
      const [only, ...more] = after[index] ?? [];
      if (only && more.length === 0 && !own.some(({ value }) => matchKey(value) === matchKey(only)))
        standIns.set(own.at(-1) as Link, only);
    }
    return standIns;
  };
}
