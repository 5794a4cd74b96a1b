import type { SerializedEntry } from '../../../shared/model/entry';
import type { Control } from '../../../shared/model/modification';
import type { AccountModel, Bar } from '../interface/accounts';
import type { Server } from '../interface/server';
import { firstText, isTrue, numberOf, setTo, timeOf } from '../standard/values';
import { inactivityBars } from './inactivity';
import { roleBars, serviceBar } from './role-locks';

/** As an unlock time it means "until an administrator acts", and as an expiry "must be changed". */
const EPOCH = '19700101000000Z';
const NO_EXPIRY = '20380119031407Z';
const EXPIRY = 'passwordExpirationTime';

/** Leaves out what roles and Classes of Service supply. */
export const REAL_ATTRIBUTES_ONLY: Control = { oid: '2.16.840.1.113730.3.4.17', critical: false };

async function disablingBars(entry: SerializedEntry, server: Server): Promise<Bar[]> {
  if (!isTrue(entry, 'nsAccountLock')) return [];
  const [stored, bars] = await Promise.all([
    server.read(entry.dn, ['nsAccountLock'], [REAL_ATTRIBUTES_ONLY]),
    roleBars(server, entry),
  ]);
  if (isTrue(stored, 'nsAccountLock')) bars.push({ kind: 'disabled', lift: [setTo('nsAccountLock')] });
  return bars.length > 0 ? bars : [await serviceBar(server, entry)];
}

export const ds389Accounts: AccountModel = {
  attributes: [
    EXPIRY,
    ...'nsAccountLock nsRole nsRoleDN accountUnlockTime passwordRetryCount pwdUpdateTime lastLoginTime'.split(' '),
  ],
  async read(entry, server) {
    const expiry = firstText(entry, EXPIRY);
    const mustChange = expiry === EPOCH;
    const badPasswords = numberOf(entry, 'passwordRetryCount') ?? 0;
    const unlocksAt = timeOf(entry, 'accountUnlockTime');
    const bars = (await Promise.all([disablingBars(entry, server), inactivityBars(server, entry.dn)])).flat();
    if (badPasswords > 0 && unlocksAt !== undefined && (unlocksAt === 0 || unlocksAt > Date.now()))
      bars.push({ kind: 'locked', lift: [setTo('accountUnlockTime'), setTo('passwordRetryCount')] });
    return {
      facts: {
        mustChange,
        badPasswords,
        passwordSet: timeOf(entry, 'pwdUpdateTime'),
        passwordExpires: expiry === NO_EXPIRY ? 'never' : mustChange ? undefined : timeOf(entry, EXPIRY),
        lastLogon: timeOf(entry, 'lastLoginTime'),
      },
      bars,
      changes: {
        disable: { modifications: [setTo('nsAccountLock', 'true')] },
        requireChange: {
          modifications: [setTo(EXPIRY, EPOCH)],
          warnings: ['This has an effect only under a password policy with passwordMustChange: on.'],
        },
        waiveChange: { modifications: [setTo(EXPIRY)] },
      },
    };
  },
};
