import { expect } from 'vitest';
import { findObstacles } from '../../electron/directory/obstacles/find-obstacles';
import { changeToLdif } from '../../shared/ldif/writer';
import { writeResult } from '../servers/effects/results';
import { openPlannerOn } from './plans';

/** Each case is a plan and the result code that it ends with. Larch must foresee what ldapmodify then gets. */
export async function expectForeseen(server, account, cases) {
  const { session } = await openPlannerOn(server, account);
  for (const [given, code] of cases) {
    const records = [given].flat();
    const ldif = records.map((record) => changeToLdif(record)).join('');
    const foreseen = (await findObstacles(session, records)).find((obstacle) => obstacle.code)?.code ?? 0;
    expect.soft({ foreseen, given: await writeResult(account, ldif) }, ldif).toEqual({ foreseen: code, given: code });
  }
}

export const moveTo = (dn, newSuperior) => ({
  type: 'moddn',
  dn,
  newRdn: dn.split(',')[0],
  deleteOldRdn: true,
  newSuperior,
});

export const deleteLdif = (...dns) => dns.map((dn) => `dn: ${dn}\nchangetype: delete\n\n`).join('');

export const WHOLE = { withChildren: true, relink: true };
