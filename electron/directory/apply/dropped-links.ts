import { mapPipelined } from '../../../shared/model/batches';
import { toBytes, toText } from '../../../shared/model/bytes';
import { dnKey, sameDn } from '../../../shared/model/dn-path';
import { unlessRefused } from '../../../shared/model/failure';
import { type ChangeRecord, modification } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import { valuesIn } from '../entries/attribute-change';
import { holdsValue, readPresent } from '../entries/present-state';
import { keysOf } from './places';
import type { Prepared } from './prepare';

// Some servers remove the links to a deleted entry, which the entry's own content cannot bring back.

/** Each link is a record of the undo, and has its holder read once more. */
export const MAX_WATCHED_DELETES = 100;

interface Link {
  holder: string;
  description: string;
}

/** Where the server's back links say that a link to the entry may be. */
export async function reportedLinks(session: Session, dn: string): Promise<Link[]> {
  const { backLinks } = session.dialect.links;
  const entry = await readPresent(session, dn, Object.keys(backLinks)).catch(unlessRefused);
  return Object.entries(backLinks).flatMap(([name, descriptions]) =>
    valuesIn(entry, name).flatMap((value) =>
      descriptions.map((description) => ({ holder: toText(value), description })),
    ),
  );
}

function holds(session: Session, { holder, description }: Link, dn: string): Promise<boolean | undefined> {
  return holdsValue(session, { dn: holder, description, value: toBytes(dn) }).catch(unlessRefused);
}

function writesTo(step: ChangeRecord, { holder, description }: Link): boolean {
  const isSpared =
    step.type === 'modify' &&
    step.modifications.every(({ attribute }) => attribute.description.toLowerCase() !== description.toLowerCase());
  return !isSpared && keysOf(step).includes(dnKey(holder));
}

async function watchOne(session: Session, dn: string, prepared: Prepared, stage: ChangeRecord[]): Promise<Prepared> {
  // A link that the same stage writes to has an inverse of its own, made from the same state.
  const possible = (await reportedLinks(session, dn)).filter((link) => !stage.some((step) => writesTo(step, link)));
  const before = await mapPipelined(possible, (link) => holds(session, link, dn));
  const links = possible.filter((_, index) => before[index]);
  if (links.length === 0) return prepared;
  const { reversal } = prepared;
  const relink = ({ holder, description }: Link): ChangeRecord => ({
    type: 'modify',
    dn: holder,
    modifications: [modification('add', description, [toBytes(dn)])],
  });
  return {
    ...prepared,
    async revise() {
      const after = await mapPipelined(links, (link) => holds(session, link, dn));
      return { ...reversal, records: [...reversal.records, ...links.filter((_, index) => !after[index]).map(relink)] };
    },
  };
}

/** Has the inverse of each delete in a stage also restore the links that the server drops. */
export async function watchLinks(session: Session, steps: ChangeRecord[], prepared: Prepared[]): Promise<Prepared[]> {
  const deletes = steps.filter(({ type }) => type === 'delete').length;
  if (deletes === 0 || deletes > MAX_WATCHED_DELETES) return prepared;
  return mapPipelined([...prepared.entries()], async ([index, one]) => {
    const { type, dn } = steps[index] as ChangeRecord;
    return type === 'delete' && !isConfigDn(dn) ? watchOne(session, dn, one, steps) : one;
  });
}

/** Whether a record does no more than add links to `dn`. */
export function onlyLinksTo(record: ChangeRecord, dn: string): boolean {
  return (
    record.type === 'modify' &&
    record.modifications.every(
      ({ operation, attribute }) => operation === 'add' && attribute.values.every((value) => sameDn(toText(value), dn)),
    )
  );
}
