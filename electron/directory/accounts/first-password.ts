import { toBytes, toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import { classesOf } from '../../../shared/model/naming';
import { holdsPasswordHash, schemeOf } from '../../../shared/values/password-scheme';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { type PlanStep, passwordStep } from '../apply/plan';
import { hashPassword } from './hash-password';
import { fillInStep } from './other-passwords';
import { explainPasswordRefusal } from './password-refusal';
import { passwordOptions } from './set-password';

/** Sees to it that a password typed for a new entry is not stored as typed. Gives the steps that follow the add. */
export async function protectFirstPassword(session: Session, entry: Entry, warnings: string[]): Promise<PlanStep[]> {
  const { byServer, schemes, refusal } = passwordOptions(session);
  const typed = entry.get('userPassword')?.values.find((value) => !schemeOf(value));
  if (typed) await fillInStep(session, entry, toText(typed));
  const { takeWithAdd } = session.dialect.passwords;
  if (takeWithAdd) {
    warnings.push(...takeWithAdd(entry, { byServer, refusal }));
    return [];
  }

  const steps: PlanStep[] = [];
  const [password, ...others] = entry.get('userPassword')?.values ?? [];
  const isRequired = entry.schema.attributesOf(classesOf(entry)).must.has('userpassword');
  if (password && !schemeOf(password) && others.length === 0 && byServer === 'passwordModify' && !isRequired) {
    entry.delete('userPassword');
    steps.push(passwordStep(entry.dn, password));
  }
  const scheme = schemes.find(({ needs }) => !needs)?.scheme ?? 'SSHA';
  for (const { description, values } of entry.attributes) {
    if (!holdsPasswordHash(description) || values.every(schemeOf)) continue;
    const hashed = values.map(async (value) =>
      schemeOf(value) ? value : toBytes(await hashPassword(scheme, toText(value))),
    );
    entry.set(description, await Promise.all(hashed));
    warnings.push(`${description} is stored as an ${scheme} hash.`);
  }
  return steps;
}

export function explainFirstPassword({ dialect }: Session): ChangePlan['explain'] {
  return (failure, controls) =>
    dialect.passwords.isAboutPassword(failure) ? explainPasswordRefusal(dialect, failure, controls, false) : failure;
}
