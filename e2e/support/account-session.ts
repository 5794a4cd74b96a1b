import { readFileSync } from 'node:fs';
import { dialServer } from '../../electron/connections/routes/dial';
import { Session } from '../../electron/connections/sessions/session';
import { planPassword } from '../../electron/directory/accounts/set-password';
import { applyPlan } from '../../electron/directory/apply/apply-plan';
import { PASSWORD } from '../servers/support';

export { bindResult } from '../servers/effects/results';

/** A session as `bindName`. With `ca`, it trusts that authority alone. */
export function sessionAs(url, bindName, { password = PASSWORD, ca = undefined, ...settings } = {}) {
  const authorities = ca && { fileName: 'ca.pem', pem: readFileSync(ca, 'utf8') };
  const profile = { id: 'test', name: 'Test', url, bindName, startTls: false, authorities, ...settings };
  return Session.open(profile, dialServer(profile, password));
}

export async function setPassword(session, dn, wanted) {
  const plan = await planPassword(session, dn, wanted);
  const result = await applyPlan(session, plan);
  plan.onResult(result);
  return result;
}
