import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { formatDate } from '../../../shared/values/generalized-time';
import type { AccountModel, AccountState, Bar } from '../interface/accounts';
import { firstText, numberOf, setTo } from './values';

// Unix hosts and Samba file servers read these attributes and decide for themselves. A bind ignores them.

const DAY_MS = 86_400_000;
const FLAGS = 'sambaAcctFlags';
const FLAG_PLACES = 11;

export const today = (): string => String(Math.floor(Date.now() / DAY_MS));
export const thisSecond = (): string => String(Math.floor(Date.now() / 1000));

export function hasClass(entry: Pick<SerializedEntry, 'attributes'>, ...wanted: string[]): boolean {
  return textsOf(entry, 'objectClass').some((name) => wanted.some((one) => one.toLowerCase() === name.toLowerCase()));
}

function expiryBars(what: string, name: string, time: number | undefined): Bar[] {
  if (time === undefined || time > Date.now()) return [];
  const cause = `For ${what}, it expired on ${formatDate(new Date(time))} (${name}).`;
  return [{ kind: 'expired', cause, lift: [setTo(name)] }];
}

/** shadow(5). Like usermod(8), it disables an account by the expiry date 1. */
export const shadowAccounts: AccountModel = {
  attributes: ['objectClass', 'shadowExpire', 'shadowLastChange'],
  read(entry): AccountState | undefined {
    if (!hasClass(entry, 'shadowAccount')) return undefined;
    const day = numberOf(entry, 'shadowExpire') ?? -1;
    const expires = day > 1 ? day * DAY_MS : undefined;
    const disabled: Bar = {
      kind: 'disabled',
      cause: 'shadowExpire disables it for Unix logons.',
      lift: [setTo('shadowExpire')],
    };
    return {
      facts: { mustChange: numberOf(entry, 'shadowLastChange') === 0, accountExpires: expires },
      bars: day === 0 || day === 1 ? [disabled] : expiryBars('Unix logons', 'shadowExpire', expires),
      changes: {
        disable: {
          modifications: [setTo('shadowExpire', '1')],
          warnings: [
            expires !== undefined && 'This replaces the date in shadowExpire, which Enable does not bring back.',
          ],
        },
        requireChange: { modifications: [setTo('shadowLastChange', '0')] },
        waiveChange: { modifications: [setTo('shadowLastChange', today())] },
      },
    };
  },
};

/** The flags are letters in brackets, as in `[DU         ]`. */
export const sambaAccounts: AccountModel = {
  attributes: ['objectClass', FLAGS, 'sambaKickoffTime', 'sambaPwdLastSet', 'sambaBadPasswordCount'],
  read(entry): AccountState | undefined {
    if (!hasClass(entry, 'sambaSamAccount')) return undefined;
    const letters = (firstText(entry, FLAGS) ?? 'U').replace(/[^A-Z]/g, '');
    const written = (flags: string): ReturnType<typeof setTo> => setTo(FLAGS, `[${flags.padEnd(FLAG_PLACES)}]`);
    const kickoff = numberOf(entry, 'sambaKickoffTime') ?? 0;
    const bars = expiryBars('Samba', 'sambaKickoffTime', kickoff > 0 ? kickoff * 1000 : undefined);
    const counter = numberOf(entry, 'sambaBadPasswordCount') ? [setTo('sambaBadPasswordCount', '0')] : [];
    // Locks are lifted first, so the second value is written over the first.
    if (letters.includes('L'))
      bars.push({
        kind: 'locked',
        cause: `${FLAGS} locks it for Samba.`,
        lift: [written(letters.replace(/L/g, '')), ...counter],
      });
    if (letters.includes('D'))
      bars.push({
        kind: 'disabled',
        cause: `${FLAGS} disables it for Samba.`,
        lift: [written(letters.replace(/[DL]/g, ''))],
      });
    return {
      facts: { mustChange: numberOf(entry, 'sambaPwdLastSet') === 0 },
      bars,
      changes: {
        disable: { modifications: [written(`D${letters}`)] },
        requireChange: { modifications: [setTo('sambaPwdLastSet', '0')] },
        waiveChange: { modifications: [setTo('sambaPwdLastSet', thisSecond())] },
      },
    };
  },
};
