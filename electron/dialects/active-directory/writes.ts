import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import type { Entry } from '../../../shared/model/entry';
import type { WriteDialect } from '../interface/writes';
import { names } from '../standard/values';
import { standardWrites } from '../standard/writes';
import { descriptorView, inViewOf } from './descriptors';
import { explainRefusal } from './refusals';

const FILLED_IN = new Set(
  names(
    'objectcategory samaccountname useraccountcontrol grouptype accountexpires codepage countrycode primarygroupid ' +
      'pwdlastset showinadvancedviewonly localpolicyflags',
  ),
);

/** A second account with one of these is refused. */
const LOGON_NAMES = ['sAMAccountName', 'userPrincipalName', 'servicePrincipalName'];

/** These take no date: only 0, and for pwdLastSet also -1, which means now. */
const WRITE_BACK = new Map<string, (earlier: string) => string | undefined>([
  ['pwdlastset', (earlier) => (earlier === '0' ? '0' : '-1')],
  ['lockouttime', () => undefined],
]);

function dropLogonNames(copies: readonly Entry[]): string[] {
  const held = LOGON_NAMES.filter((name) => copies.some((entry) => entry.get(name)));
  for (const entry of copies) for (const name of held) entry.delete(name);
  return held.map((name) => `${name} must be unique in a domain, so it is not copied. Set it afterwards.`);
}

const isInSchema = (dn: string): boolean =>
  /schema/i.test(dn) && /(?:^|,)cn=schema,cn=configuration,/.test(WITHOUT_SCHEMA.key(dn));

export const adWrites: WriteDialect = {
  ...standardWrites,
  storesAsSent: () => false,
  changesSchema: (dn, info) => standardWrites.changesSchema(dn, info) || isInSchema(dn),
  // A rename cannot keep the old naming value, whatever the schema says of the attribute.
  oldNames: (bySchema) => ({ optional: [], kept: [], dropped: Object.values(bySchema).flat() }),
  writeBack: ({ typeKey }) => WRITE_BACK.get(typeKey),
  // Unless the attribute has a back link, Samba shows the new DN and looks for the old one.
  findsMovedLink: ({ link, typeKey }) => !link || link === 'uid' || /^(member|manager|managedby)$/.test(typeKey),
  view: { of: descriptorView, keep: inViewOf },
  fillsIn: ({ typeKey }) => FILLED_IN.has(typeKey),
  dropUniqueValues: dropLogonNames,
  whyLasting: ({ type, dn }) =>
    type === 'add' && isInSchema(dn) ? 'The schema as it is: what is added to it can never be deleted.' : undefined,
  explainRefusal,
};
