import type { AccountStatus, Moment } from '../../../shared/ipc/accounts';
import { type SerializedEntry, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { modification } from '../../../shared/model/modification';
import type { AccountModel } from '../interface/accounts';
import type { Server } from '../interface/server';
import { firstText, isTrue, numberOf, setTo, timeOf } from './values';

// draft-behera-ldap-password-policy, as OpenLDAP's ppolicy overlay keeps it.

const LOCKED_TIME = 'pwdAccountLockedTime';
const LOCKED_FOR_GOOD = '000001010000Z';
const POLICY_ATTRIBUTES = ['pwdMaxAge', 'pwdLockout', 'pwdLockoutDuration', 'pwdMustChange'];
const POLICY_SEARCH_SECONDS = 3;

const onlyPolicies = new WeakMap<Server, Map<string, string | undefined>>();

/** The default policy is named in cn=config, which few may read. Where there is just one policy, it is most likely that. */
async function onlyPolicy(server: Server, base: string): Promise<string | undefined> {
  const known = onlyPolicies.get(server) ?? new Map<string, string | undefined>();
  onlyPolicies.set(server, known);
  if (!known.has(base)) {
    const filter = equalTo('objectClass', 'pwdPolicy');
    const query = { base, filter, attributes: ['1.1'], sizeLimit: 2, timeLimit: POLICY_SEARCH_SECONDS };
    const { entries, failure } = await server.search(query);
    known.set(base, entries.length === 1 && !failure ? entries[0]?.dn : undefined);
  }
  return known.get(base);
}

function passwordExpiry(entry: SerializedEntry, policy?: SerializedEntry): Moment | undefined {
  if (!policy) return undefined;
  const [changed, maxAge] = [timeOf(entry, 'pwdChangedTime'), numberOf(policy, 'pwdMaxAge')];
  return changed !== undefined && maxAge ? changed + maxAge * 1000 : 'never';
}

function statusOf(entry: SerializedEntry, policy?: SerializedEntry): AccountStatus {
  const disabled = firstText(entry, LOCKED_TIME) === LOCKED_FOR_GOOD;
  const lockedAt = disabled ? undefined : timeOf(entry, LOCKED_TIME);
  const lockSeconds = numberOf(policy, 'pwdLockoutDuration') || Number.POSITIVE_INFINITY;
  return {
    disabled,
    locked: lockedAt !== undefined && Date.now() < lockedAt + lockSeconds * 1000,
    mustChange: isTrue(entry, 'pwdReset'),
    badPasswords: valuesOf(entry, 'pwdFailureTime').length,
    passwordSet: timeOf(entry, 'pwdChangedTime'),
    passwordExpires: passwordExpiry(entry, policy),
    accountExpires: timeOf(entry, 'pwdEndTime'),
    lastLogon: timeOf(entry, 'pwdLastSuccess') ?? timeOf(entry, 'authTimestamp'),
  };
}

export const ppolicyAccounts: AccountModel = {
  attributes: [
    LOCKED_TIME,
    ...'pwdReset pwdFailureTime pwdChangedTime pwdEndTime pwdLastSuccess authTimestamp pwdPolicySubentry'.split(' '),
  ],
  async read(entry, server) {
    const own = firstText(entry, 'pwdPolicySubentry');
    const policyDn = own ?? (await onlyPolicy(server, server.contextOf(entry.dn)));
    const policy = policyDn ? await server.read(policyDn, POLICY_ATTRIBUTES) : undefined;
    const needs = (setting: string): string | false =>
      !isTrue(policy, setting) &&
      `This has an effect only under a password policy with ${setting}: TRUE, ${policy ? `which ${policy.dn} lacks` : "and Larch cannot tell this account's policy"}.`;
    const unlock = { modifications: [modification('delete', LOCKED_TIME)] };
    const status = { ...statusOf(entry, policy), policy: policy && { dn: policy.dn, assumed: own === undefined } };
    return {
      status,
      changes: {
        enable: unlock,
        unlock,
        disable: { modifications: [setTo(LOCKED_TIME, LOCKED_FOR_GOOD)], warnings: [needs('pwdLockout')] },
        requireChange: { modifications: [setTo('pwdReset', 'TRUE')], warnings: [needs('pwdMustChange')] },
        waiveChange: { modifications: [modification('delete', 'pwdReset')] },
      },
      afterPassword: status.disabled
        ? {
            modifications: [setTo(LOCKED_TIME, LOCKED_FOR_GOOD)],
            warnings: ['OpenLDAP enables an account when its password is set, so this disables it again.'],
            undoLimits: ['The disabled state: putting the old password back enables the account.'],
          }
        : undefined,
    };
  },
};
