import { splitDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { serverOf } from '../search/server-view';

/** Undefined where the server has no such protection, or does not show it to this account. */
export async function readProtection(session: Session, dn: string): Promise<boolean | undefined> {
  return session.dialect.obstacles.protection?.isSet(serverOf(session), dn);
}

/** Sets or lifts the protection from accidental deletion. */
export async function planProtection(session: Session, dn: string, wanted: boolean): Promise<ChangePlan> {
  const { protection } = session.dialect.obstacles;
  if (!protection) throw inputError('This server has no protection from accidental deletion.');
  const { records, warnings } = await protection.change(serverOf(session), dn, wanted);
  const { rdn } = splitDn(dn);
  if (records.length === 0)
    throw inputError(warnings[0] ?? `${rdn} is ${wanted ? 'protected already' : 'not protected'}.`);
  return { title: wanted ? `Protect ${rdn} from deletion` : `Lift the protection of ${rdn}`, records, warnings };
}
