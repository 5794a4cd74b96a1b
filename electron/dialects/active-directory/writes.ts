import { toBytes, toText } from '../../../shared/model/bytes';
import { dnKey } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { valuesOf } from '../../../shared/model/entry';
import { AccountControl } from '../../../shared/values/ad-flags';
import type { Add, WriteDialect } from '../interface/writes';
import { names } from '../standard/values';
import { standardWrites } from '../standard/writes';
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

/** The server takes no enabled account without a password, and shows none. */
function disabled(step: Add): Add {
  const attributes = step.attributes.map(({ description, values }) => ({
    description,
    values: /^userAccountControl$/i.test(description)
      ? values.map((value) => toBytes(String(Number(toText(value)) | AccountControl.disabled)))
      : values,
  }));
  return { ...step, attributes };
}

export const adWrites: WriteDialect = {
  ...standardWrites,
  storesAsSent: () => false,
  changesSchema: (dn, info) =>
    standardWrites.changesSchema(dn, info) ||
    (/schema/i.test(dn) && /(?:^|,)cn=schema,cn=configuration,/.test(dnKey(dn))),
  // A rename cannot keep the old naming value, whatever the schema says of the attribute.
  oldNames: (bySchema) => ({ optional: [], kept: [], dropped: Object.values(bySchema).flat() }),
  writeBack: ({ typeKey }) => WRITE_BACK.get(typeKey),
  fillsIn: ({ typeKey }) => FILLED_IN.has(typeKey),
  dropUniqueValues: dropLogonNames,
  addingBack: disabled,
  addingBackNotes: (adds) =>
    adds.some((add) => valuesOf(add, 'userAccountControl').length > 0)
      ? ['Accounts come back disabled and without a password, and are new to the server.']
      : [],
  lostByDelete: () => [
    'objectGUID and objectSid, and with them all permissions. A restored entry is a new one to the server.',
    'Passwords, and any other attribute that you may not read. Accounts come back disabled.',
  ],
  explainRefusal,
};
