import { expect } from 'vitest';
import { planAccountAction, readAccount } from '../../electron/directory/accounts/account';
import { planPassword } from '../../electron/directory/accounts/set-password';
import { planCopy } from '../../electron/directory/plans/copy';
import { openPlannerOn } from './plans';

/** The NT hash of "Password", from MS-NLMP 4.2.2.1.2. */
export const NT_HASH = 'A4F49C406510BDCAB6824EE7C30FD852';

/** What the window does to accounts, as one of a deployed server's accounts. Each write gives its plan and its result. */
export async function openAccounts(server, account = server.admin) {
  const planner = await openPlannerOn(server, account);
  const { session } = planner;
  const run = async (planning, on = planner) => {
    const plan = await planning;
    const result = await on.applyWhole(plan);
    expect(result.failures).toEqual([]);
    return { ...result, plan, review: (plan.warnings ?? []).join(' ') };
  };
  return {
    ...planner,
    run,
    status: async (dn) => (await readAccount(session, dn)).status,
    act: (dn, action) => run(planAccountAction(session, dn, action)),
    setPassword: (dn, password, more = {}) => run(planPassword(session, dn, { password, ...more })),
    copy: (dn, parent, newRdn, target = planner) =>
      run(
        planCopy(session, [dn], { session: target.session, parent }, { newRdn, withChildren: true, relink: true }),
        target,
      ),
    /** Larch's words for the server's refusal of a record. */
    refusal: async (record) => (await planner.apply([record])).failures[0]?.failure.message,
  };
}
