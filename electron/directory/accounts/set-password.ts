import type { NewPassword, PasswordOptions } from '../../../shared/ipc/accounts';
import { toBytes } from '../../../shared/model/bytes';
import { splitDn } from '../../../shared/model/dn-path';
import { inputError, LarchError, toFailure } from '../../../shared/model/failure';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { isExposed, serversOf } from '../../../shared/model/server-urls';
import { usesTls } from '../../connections/routes/dial';
import type { Session } from '../../connections/sessions/session';
import { ASK_PASSWORD_POLICY } from '../../ldap/bind-outcome';
import { type ChangePlan, type PlanResult, type PlanStep, passwordStep } from '../apply/plan';
import { marking, readAccount, warningsOf } from './account';
import { hashPassword } from './hash-password';
import { foundOutOfStep, keepInStep } from './other-passwords';
import { ownAccountDn } from './own-account';
import { explainPasswordRefusal } from './password-refusal';

export function passwordOptions({ dialect, info, profile, link }: Session): PasswordOptions {
  return {
    schemes: dialect.passwords.schemes,
    canRequireChange: dialect.accounts.model(info) !== undefined,
    canCheck: link !== undefined,
    ...dialect.passwords.route(info, link !== undefined && usesTls(profile)),
  };
}

/** To delete the old password and add the new is a change by its owner; to replace it is a reset. */
function changeOrReset(attribute: string, value: Uint8Array, old?: Uint8Array): ModificationItem[] {
  return old
    ? [modification('delete', attribute, [old]), modification('add', attribute, [value])]
    : [modification('replace', attribute, [value])];
}

async function stepFor(
  session: Session,
  dn: string,
  { password, oldPassword, scheme }: NewPassword,
): Promise<PlanStep> {
  const { byServer, schemes, refusal } = passwordOptions(session);
  if (refusal) throw new LarchError(refusal);
  if (scheme) {
    if (!schemes.some((offered) => offered.scheme === scheme))
      throw inputError(`This server cannot check ${scheme} hashes.`, 'Choose another way to store the password.');
    const hash = toBytes(await hashPassword(scheme, password));
    return { type: 'modify', dn, modifications: changeOrReset('userPassword', hash) };
  }
  if (!byServer) throw inputError('This server does not hash passwords by itself.', 'Choose a scheme.');
  const { encode } = session.dialect.passwords;
  const old = oldPassword ? encode(oldPassword) : undefined;
  if (byServer === 'passwordModify') return passwordStep(dn, encode(password), old);
  return { type: 'modify', dn, modifications: changeOrReset(byServer, encode(password), old) };
}

export interface PasswordPlan extends ChangePlan {
  /** If the password was the session's own, its next connections bind with the new one. */
  onResult(result: PlanResult): void;
}

export async function planPassword(session: Session, dn: string, wanted: NewPassword): Promise<PasswordPlan> {
  const { info, profile, link } = session;
  const step = await stepFor(session, dn, wanted);
  const records: PlanStep[] = [
    info.controls.includes(ControlOid.passwordPolicy) ? { ...step, controls: [ASK_PASSWORD_POLICY] } : step,
  ];
  const ownDn = await ownAccountDn(session);
  const isOwn = ownDn !== undefined && session.names.same(ownDn, dn);
  const account = await readAccount(session, dn).catch((error) => {
    // Whoever must change their password may do nothing else, not even read.
    if (isOwn && !wanted.requireChange && toFailure(error).kind === 'result') return undefined;
    throw error;
  });
  const inStep = await keepInStep(session, dn, wanted.password);
  // Requests of their own: setting a password clears these marks.
  const marks = [
    account?.own?.afterPassword,
    inStep,
    account && wanted.requireChange ? await marking(session, dn, account, 'requireChange', true) : undefined,
  ].flatMap((mark) => mark ?? []);
  for (const { modifications } of marks)
    if (modifications.length > 0) records.push({ type: 'modify', dn, modifications, completes: records[0] });
  const exposed = link !== undefined && serversOf(profile).some((server) => isExposed(server, profile.startTls));
  return {
    title: `Set the password of ${splitDn(dn).rdn}`,
    records,
    warnings: warningsOf([
      exposed &&
        `This connection has no TLS, so others on the network can read the ${wanted.scheme ? 'hash' : 'password'}.`,
      ...marks.flatMap(({ warnings = [] }) => warnings),
    ]),
    undoLimits: marks.flatMap(({ undoLimits = [] }) => undoLimits),
    setsPassword: true,
    verify: inStep ? undefined : () => foundOutOfStep(session, dn),
    onResult({ states }: PlanResult): void {
      if (isOwn && states[0] === 'applied') session.usePassword(wanted.password);
    },
    explain: (failure, controls) =>
      explainPasswordRefusal(session.dialect, failure, controls, wanted.scheme !== undefined),
  };
}
