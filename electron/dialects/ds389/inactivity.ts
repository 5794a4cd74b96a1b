import type { SerializedEntry } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { formatGeneralizedTime } from '../../../shared/values/generalized-time';
import type { Bar } from '../interface/accounts';
import type { Server } from '../interface/server';
import { firstText, numberOf, setTo, timeOf } from '../standard/values';

const PLUGIN = 'cn=Account Policy Plugin,cn=plugins,cn=config';
const LAST_LOGIN = 'lastLoginTime';

/** The lock of the Account Policy plug-in. For whoever may not read its settings, the defaults are taken. */
export async function inactivityBars(server: Server, dn: string): Promise<Bar[]> {
  const read = (name: string, attributes: string[]): Promise<SerializedEntry | undefined> =>
    server.read(name, attributes).catch(unlessRefused);
  const plugin = await read(PLUGIN, ['nsslapd-pluginEnabled', 'nsslapd-pluginarg0', 'nsslapd-pluginConfigArea']);
  if (firstText(plugin, 'nsslapd-pluginEnabled')?.toLowerCase() === 'off') return [];
  const area = firstText(plugin, 'nsslapd-pluginConfigArea') ?? firstText(plugin, 'nsslapd-pluginarg0');
  const settings = area ? await read(area, ['*', 'accountInactivityLimit']) : undefined;
  const state = firstText(settings, 'stateAttrName') ?? LAST_LOGIN;
  const fallback = firstText(settings, 'altStateAttrName') ?? 'createTimestamp';
  const specifier = firstText(settings, 'specAttrName') ?? 'acctPolicySubentry';
  const limitName = firstText(settings, 'limitAttrName') ?? 'accountInactivityLimit';

  const account = await read(dn, [state, fallback, specifier]);
  const policyDn = firstText(account, specifier);
  const seconds = numberOf(policyDn ? await read(policyDn, [limitName]) : settings, limitName);
  const since = account && (timeOf(account, state) ?? timeOf(account, fallback));
  if (!seconds || seconds < 0 || since === undefined || Date.now() <= since + seconds * 1000) return [];
  const cause = `It has been inactive for longer than ${policyDn ?? 'the account policy'} allows.`;
  if (state.toLowerCase() !== LAST_LOGIN.toLowerCase())
    return [
      {
        kind: 'locked',
        cause,
        advice: `The policy counts from ${state}, or else ${fallback}. Change that, or the policy.`,
      },
    ];
  return [{ kind: 'locked', cause, lift: [setTo(LAST_LOGIN, formatGeneralizedTime(new Date()))] }];
}
