import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { SchemaSource } from '../../../shared/schema/schema-source';
import { SCHEMA_ATTRIBUTES } from '../../../shared/schema/schema-source';
import { dialectOf, introduce, recognise } from '../../dialects/registry';
import type { LdapConnection } from '../../ldap/connection';
import { searchBase } from '../../ldap/search';

/** Servers differ on which of `*` and `+` returns these, and some return them only by name. */
export const ROOT_DSE_ATTRIBUTES = (
  '* + objectClass namingContexts defaultNamingContext configContext subschemaSubentry supportedControl ' +
  'supportedExtension supportedSASLMechanisms supportedCapabilities supportedFeatures vendorName vendorVersion'
).split(' ');

/** A server may refuse any of these reads and still be worth browsing; a broken link is another matter. */
export async function readServerInfo(connection: LdapConnection, baseDn?: string): Promise<ServerInfo> {
  const found = await searchBase(connection, '', { attributes: ROOT_DSE_ATTRIBUTES }).catch(unlessRefused);
  const root: SerializedEntry = found ?? { dn: '', attributes: [] };
  const contexts = textsOf(root, 'namingContexts');
  const dialect = recognise(root);
  for (const dn of dialect.reads.extraRoots(root)) {
    if (await searchBase(connection, dn, { attributes: ['1.1'] }).catch(unlessRefused)) contexts.push(dn);
  }
  const bases = baseDn ? [baseDn] : [...WITHOUT_SCHEMA.byKey(contexts).values()];
  return {
    ...introduce(dialect),
    bases,
    defaultBase: baseDn || (textsOf(root, 'defaultNamingContext')[0] ?? bases[0] ?? ''),
    schemaDn: textsOf(root, 'subschemaSubentry')[0],
    controls: [...new Set(textsOf(root, 'supportedControl'))],
    extensions: textsOf(root, 'supportedExtension'),
    saslMechanisms: textsOf(root, 'supportedSASLMechanisms'),
  };
}

export async function readSchemaSource(
  connection: LdapConnection,
  info: ServerInfo,
): Promise<SchemaSource | undefined> {
  if (info.schemaDn === undefined) return undefined;
  // RFC 4512 section 4.4 prescribes this filter.
  const query = { attributes: SCHEMA_ATTRIBUTES, filter: equalTo('objectClass', 'subschema') };
  const entry = await searchBase(connection, info.schemaDn, query).catch(unlessRefused);
  if (!entry) return undefined;
  const { needsEqualityRule, namesIgnoreCase } = dialectOf(info).attributes;
  const source: SchemaSource = { needsEqualityRule, namesIgnoreCase };
  for (const name of SCHEMA_ATTRIBUTES) source[name] = textsOf(entry, name);
  return source.attributeTypes?.length ? source : undefined;
}
