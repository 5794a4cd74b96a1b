import { tryParseDn } from '../../../shared/model/dn';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { equalTo, type Filter } from '../../../shared/model/filter';
import type { Session } from '../../connections/sessions/session';
import { collectEntries } from '../search/collect-entries';

const NAME_ATTRIBUTES = ['userPrincipalName', 'sAMAccountName', 'canonicalName'];

/** The DOMAIN of `DOMAIN\name`, which is kept with the domain's partition. */
async function shortDomain(session: Session): Promise<string | undefined> {
  const { bases, defaultBase } = session.info;
  const configuration = bases.find((dn) => /^cn=configuration,/i.test(dn));
  if (!configuration) return undefined;
  const query = {
    base: `CN=Partitions,${configuration}`,
    filter: equalTo('nCName', defaultBase),
    attributes: ['nETBIOSName'],
  };
  return (await collectEntries(session, query)).entries.flatMap((entry) => textsOf(entry, 'nETBIOSName'))[0];
}

function logonNames(entry: SerializedEntry, short = ''): string[] {
  const domain = textsOf(entry, 'canonicalName')[0]?.split('/')[0];
  return [
    ...textsOf(entry, 'userPrincipalName'),
    ...textsOf(entry, 'sAMAccountName').flatMap((name) => [`${name}@${domain}`, `${short}\\${name}`]),
  ].map((name) => name.toLowerCase());
}

/** The entry that the session binds as. Active Directory may not say who that is, so the logon name is looked up. */
export async function ownAccountDn(session: Session): Promise<string | undefined> {
  const { bindName, actAs } = session.profile;
  if (!bindName) return undefined;
  const identity = actAs ? undefined : session.link?.status?.identity;
  const dn = [bindName, identity].find((name) => name?.includes('=') && tryParseDn(name));
  if (dn || !session.quirks.hasSecurityPrincipals) return dn;
  const shortName = bindName.replace(/^.*\\|@.*$/g, '');
  const filter: Filter = {
    type: 'or',
    filters: [equalTo('userPrincipalName', bindName), equalTo('sAMAccountName', shortName)],
  };
  const { entries } = await collectEntries(session, {
    base: session.info.defaultBase,
    filter,
    attributes: NAME_ATTRIBUTES,
  });
  const short = bindName.includes('\\') ? await shortDomain(session) : undefined;
  return entries.find((entry) => logonNames(entry, short).includes(bindName.toLowerCase()))?.dn;
}
