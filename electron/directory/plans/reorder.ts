import { splitDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import { asSibling, type Sibling, siblingDn } from '../../../shared/model/siblings';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { collectAll } from '../search/collect-entries';

async function readSiblings(session: Session, { parent, type }: Sibling): Promise<Sibling[]> {
  const children = await collectAll(session, { base: parent, scope: 'one', attributes: ['1.1'] });
  return children
    .flatMap(({ dn }) => asSibling(dn, session.info) ?? [])
    .filter((sibling) => sibling.type.toLowerCase() === type.toLowerCase());
}

/** One rename moves an X-ORDERED sibling; the server renumbers the others. */
export async function planReorder(session: Session, dn: string, position: number): Promise<ChangePlan> {
  const moved = asSibling(dn, session.info);
  if (!moved || (await session.schema()).describe(moved.type).ordering !== 'siblings') {
    throw inputError(`The server keeps no order for ${splitDn(dn).rdn} that can be changed.`);
  }
  const siblings = await readSiblings(session, moved);
  if (!siblings.some((sibling) => sibling.position === moved.position && sibling.name === moved.name)) {
    throw inputError(`${dn} does not exist any more.`, 'Refresh the tree.');
  }
  const displaced = siblings.find((sibling) => sibling.position === position);
  if (!displaced) throw inputError(`${moved.name} cannot go beyond the last position.`);
  if (position === moved.position) throw inputError(`${moved.name} is at position ${position} already.`);
  const newRdn = splitDn(siblingDn({ ...moved, position })).rdn;
  return {
    title: `Move ${moved.name} ${position < moved.position ? 'before' : 'after'} ${displaced.name}`,
    records: [{ type: 'moddn', dn, newRdn, deleteOldRdn: true }],
    warnings: ['The server renumbers the entries in between, so their DNs change too.'],
  };
}
