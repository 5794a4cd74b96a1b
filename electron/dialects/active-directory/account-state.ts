import type { Moment } from '../../../shared/ipc/accounts';
import { toBytes } from '../../../shared/model/bytes';
import type { SerializedEntry } from '../../../shared/model/entry';
import { modification } from '../../../shared/model/modification';
import { AccountControl, hasFlag, withFlag } from '../../../shared/values/ad-flags';
import { parseFiletime } from '../../../shared/values/filetime';
import type { AccountChange, AccountModel } from '../interface/accounts';
import { firstText, numberOf, setTo } from '../standard/values';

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

export const activeDirectoryAccounts: AccountModel = {
  attributes: [
    ...[CONTROL, COMPUTED, PASSWORD_EXPIRY],
    ...'lockoutTime badPwdCount pwdLastSet accountExpires lastLogon lastLogonTimestamp'.split(' '),
  ],
  read(entry) {
    const control = numberOf(entry, CONTROL);
    if (control === undefined) return undefined;
    const computed = numberOf(entry, COMPUTED);
    const mustChange = firstText(entry, 'pwdLastSet') === '0';
    // Deleting the old number makes the change fail if someone has set another flag meanwhile.
    const switchOff = (off: boolean): AccountChange['modifications'] => [
      modification('delete', CONTROL, [toBytes(String(control))]),
      modification('add', CONTROL, [toBytes(String(withFlag(control, AccountControl.disabled, off)))]),
    ];
    return {
      status: {
        disabled: hasFlag(control, AccountControl.disabled),
        // lockoutTime stays behind when a lock has run out.
        locked:
          computed === undefined
            ? typeof momentOf(entry, 'lockoutTime') === 'number'
            : hasFlag(computed, AccountControl.lockedOut),
        mustChange,
        badPasswords: numberOf(entry, 'badPwdCount'),
        passwordSet: mustChange ? undefined : momentOf(entry, 'pwdLastSet'),
        passwordExpires: mustChange ? undefined : momentOf(entry, PASSWORD_EXPIRY),
        accountExpires: momentOf(entry, 'accountExpires'),
        lastLogon: lastLogon(entry),
      },
      changes: {
        enable: {
          modifications: switchOff(false),
          warnings: [
            hasFlag(control, AccountControl.passwordNotRequired) &&
              'The flag "Password not required" is set, so this account may have an empty password.',
          ],
        },
        disable: { modifications: switchOff(true) },
        unlock: { modifications: [setTo('lockoutTime', '0')], undoLimits: ['The lockout.'] },
        requireChange: {
          modifications: [setTo('pwdLastSet', '0')],
          warnings: [
            hasFlag(control, AccountControl.passwordNeverExpires) &&
              'This has no effect while the flag "Password never expires" is set.',
          ],
          undoLimits: ['The date of the last password change. After an undo, the password counts as new.'],
        },
        waiveChange: {
          modifications: [setTo('pwdLastSet', '-1')],
          warnings: ['The password will count as set today.'],
        },
      },
    };
  },
};
