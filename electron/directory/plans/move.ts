import { parentDn, splitDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import { type ChangeRecord, resultingDn } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { findObstacles } from '../obstacles/find-obstacles';
import { requireNoObstacles } from '../obstacles/refusal';
import { requireFreeNames, requireParent } from './destination';
import { nameEntries, topmost, type WorkOptions } from './subtree';

/** Each entry keeps its name, and takes its subtree along. */
export async function planMove(
  session: Session,
  dns: readonly string[],
  newParent: string,
  options?: WorkOptions,
): Promise<ChangePlan> {
  const newSuperior = await requireParent(session, newParent);
  const { names } = await session.schema();
  const roots = topmost(dns, names).filter((dn) => !names.same(parentDn(dn), newSuperior));
  if (roots.length === 0) throw inputError(`Nothing to move: ${newSuperior} is the parent already.`);
  const around = roots.find((dn) => names.isWithin(newSuperior, dn));
  if (around) throw inputError(`${splitDn(around).rdn} cannot be moved into itself.`, 'Choose a parent outside it.');
  // Active Directory refuses `deleteoldrdn: 0`, and with the same RDN nothing is deleted.
  const records = roots.map(
    (dn): ChangeRecord => ({ type: 'moddn', dn, newRdn: splitDn(dn).rdn, deleteOldRdn: true, newSuperior }),
  );
  await requireFreeNames(session, records.map(resultingDn), options);
  const warnings = requireNoObstacles(records, await findObstacles(session, records, options?.signal));
  return { title: `Move ${nameEntries(roots)} to ${splitDn(newSuperior).rdn || 'the root'}`, records, warnings };
}
