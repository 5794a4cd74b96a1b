import type { Moment } from '../../../shared/ipc/accounts';
import { type SerializedEntry, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { modification } from '../../../shared/model/modification';
import { formatDate } from '../../../shared/values/generalized-time';
import type { AccountChange, AccountModel, Bar } from '../interface/accounts';
import type { Server } from '../interface/server';
import { firstText, isTrue, numberOf, setTo, timeOf } from './values';

// draft-behera-ldap-password-policy, as OpenLDAP's ppolicy overlay keeps it.

export const LOCKED_TIME = 'pwdAccountLockedTime';
export const LOCKED_FOR_GOOD = '000001010000Z';
const [START_TIME, END_TIME, DELAY_END] = ['pwdStartTime', 'pwdEndTime', 'pwdAccountTmpLockoutEnd'];
const ENDED_FOR_GOOD = '19700101000001Z';
const POLICY_ATTRIBUTES = ['pwdMaxAge', 'pwdLockout', 'pwdLockoutDuration', 'pwdMustChange', 'pwdMaxIdle'];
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

const shown = (time: number): string => formatDate(new Date(time));

/** These hold under any policy. */
function validityBars(entry: SerializedEntry): Bar[] {
  const [start, end] = [timeOf(entry, START_TIME), timeOf(entry, END_TIME)];
  const bars: Bar[] = [];
  if (firstText(entry, END_TIME) === ENDED_FOR_GOOD)
    bars.push({ kind: 'disabled', cause: `${END_TIME} disables it.`, lift: [setTo(END_TIME)] });
  else if (end !== undefined && end <= Date.now())
    bars.push({ kind: 'expired', cause: `It expired on ${shown(end)} (${END_TIME}).`, lift: [setTo(END_TIME)] });
  if (start !== undefined && start > Date.now())
    bars.push({
      kind: 'disabled',
      cause: `It is not valid before ${shown(start)} (${START_TIME}).`,
      lift: [setTo(START_TIME)],
    });
  return bars;
}

function lockoutBars(entry: SerializedEntry, policy?: SerializedEntry): Bar[] {
  if (policy && !isTrue(policy, 'pwdLockout')) return [];
  const lift = [modification('delete', LOCKED_TIME)];
  const endOf = (name: string, seconds?: number): number | undefined => {
    const time = timeOf(entry, name);
    return time === undefined ? undefined : time + (seconds || Number.POSITIVE_INFINITY) * 1000;
  };
  const bars: Bar[] = [];
  if (firstText(entry, LOCKED_TIME) === LOCKED_FOR_GOOD) bars.push({ kind: 'disabled', lift });
  else if ((endOf(LOCKED_TIME, numberOf(policy, 'pwdLockoutDuration')) ?? 0) > Date.now())
    bars.push({ kind: 'locked', lift });
  if ((endOf('pwdLastSuccess', numberOf(policy, 'pwdMaxIdle')) ?? Number.POSITIVE_INFINITY) < Date.now())
    bars.push({
      kind: 'locked',
      cause: 'It has been idle for longer than its policy allows (pwdMaxIdle).',
      advice: 'Set a new password.',
    });
  const delayEnd = timeOf(entry, DELAY_END) ?? 0;
  if (delayEnd > Date.now())
    bars.push({
      kind: 'locked',
      cause: `After a wrong password, its policy refuses binds until ${shown(delayEnd)}.`,
      advice: 'Wait until then.',
    });
  return bars;
}

/** A lock counts only under a policy with pwdLockout. Where that is not certain, the account's validity is ended. */
async function disabling(entry: SerializedEntry, server: Server, policy?: SerializedEntry): Promise<AccountChange> {
  const lock = setTo(LOCKED_TIME, LOCKED_FOR_GOOD);
  if (isTrue(policy, 'pwdLockout')) return { modifications: [lock] };
  if (!(await server.schema()).describe(END_TIME).type)
    return { modifications: [lock], warnings: [lacking('pwdLockout', policy)] };
  return {
    modifications: [setTo(END_TIME, ENDED_FOR_GOOD)],
    warnings: [
      `${policy ? `${policy.dn} lacks` : "Larch cannot tell whether this account's policy has"} pwdLockout: TRUE, so the account is disabled by ${END_TIME}.`,
      firstText(entry, END_TIME) && 'That replaces its date of expiry, which Enable does not bring back.',
    ],
  };
}

function lacking(setting: string, policy?: SerializedEntry): string | false {
  return (
    !isTrue(policy, setting) &&
    `This has an effect only under a password policy with ${setting}: TRUE, ${policy ? `which ${policy.dn} lacks` : "and Larch cannot tell this account's policy"}.`
  );
}

export const ppolicyAccounts: AccountModel = {
  attributes: [
    ...[LOCKED_TIME, START_TIME, END_TIME, DELAY_END],
    ...'pwdReset pwdFailureTime pwdChangedTime pwdLastSuccess authTimestamp pwdPolicySubentry'.split(' '),
  ],
  async read(entry, server) {
    const own = firstText(entry, 'pwdPolicySubentry');
    const policyDn = own ?? (await onlyPolicy(server, server.contextOf(entry.dn)));
    const policy = policyDn ? await server.read(policyDn, POLICY_ATTRIBUTES) : undefined;
    return {
      facts: {
        mustChange: isTrue(entry, 'pwdReset'),
        badPasswords: valuesOf(entry, 'pwdFailureTime').length,
        passwordSet: timeOf(entry, 'pwdChangedTime'),
        passwordExpires: passwordExpiry(entry, policy),
        accountExpires: firstText(entry, END_TIME) === ENDED_FOR_GOOD ? undefined : timeOf(entry, END_TIME),
        lastLogon: timeOf(entry, 'pwdLastSuccess') ?? timeOf(entry, 'authTimestamp'),
        policy: policy && { dn: policy.dn, assumed: own === undefined },
      },
      bars: [...lockoutBars(entry, policy), ...validityBars(entry)],
      changes: {
        disable: await disabling(entry, server, policy),
        requireChange: { modifications: [setTo('pwdReset', 'TRUE')], warnings: [lacking('pwdMustChange', policy)] },
        waiveChange: { modifications: [modification('delete', 'pwdReset')] },
      },
      afterPassword:
        firstText(entry, LOCKED_TIME) === LOCKED_FOR_GOOD
          ? {
              modifications: [setTo(LOCKED_TIME, LOCKED_FOR_GOOD)],
              warnings: ['OpenLDAP enables an account when its password is set, so this disables it again.'],
              undoLimits: ['The disabled state: putting the old password back enables the account.'],
            }
          : undefined,
    };
  },
};
