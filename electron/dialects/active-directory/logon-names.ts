import type { SerializedEntry } from '../../../shared/model/entry';
import { textsOf } from '../../../shared/model/entry';
import type { Filter } from '../../../shared/model/filter';
import { equalTo } from '../../../shared/model/filter';
import type { Server } from '../interface/server';

const NAME_ATTRIBUTES = ['userPrincipalName', 'sAMAccountName', 'canonicalName'];

/** The DOMAIN of `DOMAIN\name`, which is kept with the domain's partition. */
async function shortDomain(server: Server): Promise<string | undefined> {
  const { bases, defaultBase } = server.info;
  const configuration = bases.find((dn) => /^cn=configuration,/i.test(dn));
  if (!configuration) return undefined;
  const query = {
    base: `CN=Partitions,${configuration}`,
    filter: equalTo('nCName', defaultBase),
    attributes: ['nETBIOSName'],
  };
  return (await server.search(query)).entries.flatMap((entry) => textsOf(entry, 'nETBIOSName'))[0];
}

function logonNames(entry: SerializedEntry, short = ''): string[] {
  const domain = textsOf(entry, 'canonicalName')[0]?.split('/')[0];
  return [
    ...textsOf(entry, 'userPrincipalName'),
    ...textsOf(entry, 'sAMAccountName').flatMap((name) => [`${name}@${domain}`, `${short}\\${name}`]),
  ].map((name) => name.toLowerCase());
}

/** The server may not say who is bound, so the name is looked up. */
export async function findByLogonName(server: Server, bindName: string): Promise<string | undefined> {
  const shortName = bindName.replace(/^.*\\|@.*$/g, '');
  const filter: Filter = {
    type: 'or',
    filters: [equalTo('userPrincipalName', bindName), equalTo('sAMAccountName', shortName)],
  };
  const { entries } = await server.search({
    base: server.info.defaultBase,
    filter,
    attributes: NAME_ATTRIBUTES,
  });
  const short = bindName.includes('\\') ? await shortDomain(server) : undefined;
  return entries.find((entry) => logonNames(entry, short).includes(bindName.toLowerCase()))?.dn;
}
