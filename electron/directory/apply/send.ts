import { type Failure, resultFailure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import type { LdapConnection } from '../../ldap/connection';
import { passwordModify } from '../../ldap/password-modify';
import { sendUpdate } from '../../ldap/update';
import { referralsAsEntries } from '../entries/read-entry';
import type { ChangePlan, PlanStep } from './plan';

/** Sends a step once. Gives the server's refusal, if any, and throws if no answer came. */
export async function sendStep(
  session: Session,
  plan: ChangePlan,
  step: PlanStep,
  { assertion, onLink }: { assertion?: Control; onLink(connection: LdapConnection): void },
): Promise<Failure | undefined> {
  const controls = referralsAsEntries(session).filter(({ oid }) => !step.controls?.some((own) => own.oid === oid));
  if (assertion) controls.push(assertion);
  const result = await session.write((connection) => {
    onLink(connection);
    return step.passwordModify
      ? passwordModify(connection, step.dn, step.passwordModify, { controls: step.controls })
      : sendUpdate(connection, step, { controls });
  });
  if (result.code === ResultCode.success) return undefined;
  const refusal = session.dialect.writes.explainRefusal(step, resultFailure(result));
  return plan.explain?.(refusal, result.controls) ?? refusal;
}
