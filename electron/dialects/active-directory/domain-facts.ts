import { type SerializedEntry, textsOf, valuesOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import { formatGuid } from '../../../shared/values/guid';
import { formatSid } from '../../../shared/values/sid';
import type { Server } from '../interface/server';
import { firstText, names } from '../standard/values';
import { type Token, tokenOf } from './access-check';

const GUIDS = ['schemaIDGUID', 'attributeSecurityGUID'];
const OF_ROOT = names('tokenGroups schemaNamingContext configurationNamingContext dsServiceName dnsHostName');

export interface DomainFacts {
  rootDse?: SerializedEntry;
  token: Token;
  /** The schema's entry for a class or an attribute. */
  definition(name: string): SerializedEntry | undefined;
  /** By which an ACE can name these classes and attributes; undefined unless all are known. */
  guids(...wanted: string[]): string[] | undefined;
}

export const sidOf = (entry: SerializedEntry | undefined): string | undefined =>
  entry && valuesOf(entry, 'objectSid').map(formatSid)[0];

/** `wanted` are names of classes and attributes. */
export async function readDomainFacts(server: Server, wanted: string[], signal?: AbortSignal): Promise<DomainFacts> {
  // Here tokenGroups are those of this connection (MS-ADTS 3.1.1.3.2.33).
  const rootDse = await server.read('', OF_ROOT).catch(unlessRefused);
  const base = firstText(rootDse, 'schemaNamingContext');
  const filters = [...new Set(wanted)].map((name) => equalTo('lDAPDisplayName', name));
  const attributes = ['lDAPDisplayName', 'systemOnly', 'defaultSecurityDescriptor', ...GUIDS];
  const found = base ? await server.search({ base, filter: { type: 'or', filters }, attributes }, signal) : undefined;
  const byName = new Map(found?.entries.map((entry) => [textsOf(entry, 'lDAPDisplayName')[0]?.toLowerCase(), entry]));
  const definition = (name: string): SerializedEntry | undefined => byName.get(name.toLowerCase());
  return {
    rootDse,
    token: tokenOf((rootDse ? valuesOf(rootDse, 'tokenGroups') : []).flatMap((sid) => formatSid(sid) ?? [])),
    definition,
    guids(...list) {
      const entries = list.flatMap((name) => definition(name) ?? []);
      const values = entries.flatMap((entry) => GUIDS.flatMap((name) => valuesOf(entry, name)));
      return entries.length === list.length ? values.flatMap((value) => formatGuid(value) ?? []) : undefined;
    },
  };
}
