import type { Moment } from '../../../shared/ipc/accounts';
import { toBytes, toText } from '../../../shared/model/bytes';
import type { Entry, SerializedEntry } from '../../../shared/model/entry';
import { modification } from '../../../shared/model/modification';
import { classesOf } from '../../../shared/model/naming';
import { AccountControl, hasFlag, withFlag } from '../../../shared/values/ad-flags';
import { parseFiletime } from '../../../shared/values/filetime';
import { formatDate } from '../../../shared/values/generalized-time';
import type { AccountChange, AccountModel, AccountState, Bar } from '../interface/accounts';
import { firstText, isTrue, numberOf, setTo } from '../standard/values';

export const LDS_DISABLED = 'msDS-UserAccountDisabled';
const NEVER = '9223372036854775807';
const CONTROL = 'userAccountControl';
const COMPUTED = 'msDS-User-Account-Control-Computed';
const PASSWORD_EXPIRY = 'msDS-UserPasswordExpiryTimeComputed';

function momentOf(entry: SerializedEntry, name: string): Moment | undefined {
  const time = parseFiletime(firstText(entry, name) ?? '');
  return time instanceof Date ? time.getTime() : time;
}

/** lastLogon is exact but known to one domain controller; lastLogonTimestamp is replicated but lags. */
function lastLogon(entry: SerializedEntry): Moment | undefined {
  const moments = [momentOf(entry, 'lastLogon'), momentOf(entry, 'lastLogonTimestamp')];
  const times = moments.filter((moment) => typeof moment === 'number');
  return times.length > 0 ? Math.max(...times) : moments[0];
}

/** How an account is switched off and on. */
interface Switch {
  isOff: boolean;
  turn(off: boolean): AccountChange['modifications'];
  needsNoPassword: boolean;
  neverExpires: boolean;
}

function domainSwitch(entry: SerializedEntry): Switch | undefined {
  const control = numberOf(entry, CONTROL);
  if (control === undefined) return undefined;
  return {
    isOff: hasFlag(control, AccountControl.disabled),
    // Deleting the old number makes the change fail if someone has set another flag meanwhile.
    turn: (off) => [
      modification('delete', CONTROL, [toBytes(String(control))]),
      modification('add', CONTROL, [toBytes(String(withFlag(control, AccountControl.disabled, off)))]),
    ],
    needsNoPassword: hasFlag(control, AccountControl.passwordNotRequired),
    neverExpires: hasFlag(control, AccountControl.passwordNeverExpires),
  };
}

function ldsSwitch(entry: SerializedEntry): Switch | undefined {
  if (!firstText(entry, LDS_DISABLED) && !firstText(entry, 'pwdLastSet')) return undefined;
  return {
    isOff: isTrue(entry, LDS_DISABLED),
    turn: (off) => [setTo(LDS_DISABLED, off ? 'TRUE' : 'FALSE')],
    needsNoPassword: isTrue(entry, 'ms-DS-UserPasswordNotRequired'),
    neverExpires: isTrue(entry, 'msDS-UserDontExpirePassword'),
  };
}

function barsOf(entry: SerializedEntry, { isOff, turn, needsNoPassword }: Switch): Bar[] {
  const computed = numberOf(entry, COMPUTED);
  // lockoutTime stays behind when a lock has run out.
  const isLocked =
    computed === undefined
      ? typeof momentOf(entry, 'lockoutTime') === 'number'
      : hasFlag(computed, AccountControl.lockedOut);
  const expires = momentOf(entry, 'accountExpires');
  const warning =
    needsNoPassword && 'The flag "Password not required" is set, so this account may have an empty password.';
  const bars: Bar[] = [];
  if (isOff) bars.push({ kind: 'disabled', lift: turn(false), warning });
  if (isLocked) bars.push({ kind: 'locked', lift: [setTo('lockoutTime', '0')], undoLimits: ['The lockout.'] });
  if (typeof expires === 'number' && expires <= Date.now()) {
    const cause = `It expired on ${formatDate(new Date(expires))} (accountExpires).`;
    bars.push({ kind: 'expired', cause, lift: [setTo('accountExpires', NEVER)] });
  }
  return bars;
}

function stateOf(entry: SerializedEntry, control: Switch | undefined): AccountState | undefined {
  if (!control) return undefined;
  const mustChange = firstText(entry, 'pwdLastSet') === '0';
  return {
    facts: {
      mustChange,
      badPasswords: numberOf(entry, 'badPwdCount'),
      passwordSet: mustChange ? undefined : momentOf(entry, 'pwdLastSet'),
      passwordExpires: mustChange ? undefined : momentOf(entry, PASSWORD_EXPIRY),
      accountExpires: momentOf(entry, 'accountExpires'),
      lastLogon: lastLogon(entry),
    },
    bars: barsOf(entry, control),
    changes: {
      disable: { modifications: control.turn(true) },
      requireChange: {
        modifications: [setTo('pwdLastSet', '0')],
        warnings: [control.neverExpires && 'This has no effect while the flag "Password never expires" is set.'],
        undoLimits: ['The date of the last password change. After an undo, the password counts as new.'],
      },
      waiveChange: { modifications: [setTo('pwdLastSet', '-1')], warnings: ['The password will count as set today.'] },
    },
  };
}

export const activeDirectoryAccounts: AccountModel = {
  attributes: [
    ...[CONTROL, COMPUTED, PASSWORD_EXPIRY],
    ...'lockoutTime badPwdCount pwdLastSet accountExpires lastLogon lastLogonTimestamp'.split(' '),
  ],
  read: (entry) => stateOf(entry, domainSwitch(entry)),
};

export const ldsAccounts: AccountModel = {
  attributes: [
    ...activeDirectoryAccounts.attributes,
    LDS_DISABLED,
    'ms-DS-UserPasswordNotRequired',
    'msDS-UserDontExpirePassword',
  ],
  read: (entry) => stateOf(entry, domainSwitch(entry) ?? ldsSwitch(entry)),
};

export function disableNew(entry: Entry): boolean {
  const [control] = entry.get(CONTROL)?.values.map(toText) ?? [];
  if (control !== undefined)
    entry.set(CONTROL, [toBytes(String(withFlag(Number(control), AccountControl.disabled, true)))]);
  // The server disables a user that is added without flags.
  return control !== undefined || classesOf(entry).some((name) => /^(user|inetOrgPerson)$/i.test(name));
}
