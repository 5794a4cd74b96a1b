import { Attribute } from '../../../shared/model/attribute';
import { toBytes, toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import { type Failure, LarchError } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { classesOf } from '../../../shared/model/naming';
import { ResultCode } from '../../../shared/model/result-codes';
import { AccountControl, hasFlag, parseFlags, withFlag } from '../../../shared/values/ad-flags';
import { holdsPasswordHash, schemeOf } from '../../../shared/values/password-scheme';
import { encodeUnicodePwd } from '../../../shared/values/unicode-pwd';
import type { Session } from '../../connections/sessions/session';
import { type PlanStep, passwordStep } from '../apply/plan';
import { hashPassword } from './hash-password';
import { explainPasswordRefusal } from './password-refusal';
import { passwordOptions } from './set-password';

function setValues(entry: Entry, description: string, values: Uint8Array[]): void {
  entry.put(new Attribute(description, entry.schema.describe(description), values));
}

/** In the add itself, so that a refused password leaves no half-made account. */
function forActiveDirectory(session: Session, entry: Entry, warnings: string[]): void {
  const [password] = entry.get('unicodePwd')?.values ?? [];
  const control = parseFlags(entry.get('userAccountControl')?.values.map(toText)[0] ?? '') ?? 0;
  if (password) {
    const { refusal } = passwordOptions(session);
    if (refusal) throw new LarchError(refusal);
    // Text never holds a NUL, and the encoded form always does.
    if (!password.includes(0)) setValues(entry, 'unicodePwd', [encodeUnicodePwd(toText(password))]);
  } else if (hasFlag(control, AccountControl.normalAccount) && !hasFlag(control, AccountControl.disabled)) {
    setValues(entry, 'userAccountControl', [toBytes(String(withFlag(control, AccountControl.disabled, true)))]);
    warnings.push('It has no password, so the account starts disabled.');
  }
}

/** Sees to it that a password typed for a new entry is not stored as typed. Gives the steps that follow the add. */
export async function protectFirstPassword(session: Session, entry: Entry, warnings: string[]): Promise<PlanStep[]> {
  const { byServer, schemes } = passwordOptions(session);
  if (byServer === 'unicodePwd') forActiveDirectory(session, entry, warnings);
  if (session.quirks.passwords !== 'storedAsGiven') return [];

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
    setValues(entry, description, await Promise.all(hashed));
    warnings.push(`${description} is stored as an ${scheme} hash.`);
  }
  return steps;
}

/** An add can be refused for many reasons, so only one that speaks of the password is reworded. */
export function explainFirstPassword(failure: Failure, controls: readonly Control[]): Failure {
  const isAboutPassword =
    failure.code === ResultCode.constraintViolation && /password|^0000052D/i.test(failure.diagnostic ?? '');
  return isAboutPassword ? explainPasswordRefusal(failure, controls, false) : failure;
}
