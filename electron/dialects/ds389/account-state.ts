import type { AccountModel } from '../interface/accounts';
import { firstText, isTrue, numberOf, setTo, timeOf } from '../standard/values';

/** As an unlock time it means "until an administrator acts", and as an expiry "must be changed". */
const EPOCH = '19700101000000Z';
const NO_EXPIRY = '20380119031407Z';
const EXPIRY = 'passwordExpirationTime';

export const ds389Accounts: AccountModel = {
  attributes: [EXPIRY, ...'nsAccountLock accountUnlockTime passwordRetryCount pwdUpdateTime lastLoginTime'.split(' ')],
  read(entry) {
    const expiry = firstText(entry, EXPIRY);
    const mustChange = expiry === EPOCH;
    const badPasswords = numberOf(entry, 'passwordRetryCount') ?? 0;
    const unlocksAt = timeOf(entry, 'accountUnlockTime');
    return {
      status: {
        disabled: isTrue(entry, 'nsAccountLock'),
        locked: badPasswords > 0 && unlocksAt !== undefined && (unlocksAt === 0 || unlocksAt > Date.now()),
        mustChange,
        badPasswords,
        passwordSet: timeOf(entry, 'pwdUpdateTime'),
        passwordExpires: expiry === NO_EXPIRY ? 'never' : mustChange ? undefined : timeOf(entry, EXPIRY),
        lastLogon: timeOf(entry, 'lastLoginTime'),
      },
      changes: {
        enable: { modifications: [setTo('nsAccountLock')] },
        disable: { modifications: [setTo('nsAccountLock', 'true')] },
        unlock: { modifications: [setTo('accountUnlockTime'), setTo('passwordRetryCount')] },
        requireChange: {
          modifications: [setTo(EXPIRY, EPOCH)],
          warnings: ['This has an effect only under a password policy with passwordMustChange: on.'],
        },
        waiveChange: { modifications: [setTo(EXPIRY)] },
      },
    };
  },
};
