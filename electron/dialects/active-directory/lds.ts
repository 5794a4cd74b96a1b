import { toBytes } from '../../../shared/model/bytes';
import { type Entry, textsOf } from '../../../shared/model/entry';
import { classesOf } from '../../../shared/model/naming';
import type { Starter } from '../../../shared/model/starter';
import type { Dialect } from '../interface/dialect';
import { ACTIVE_DIRECTORY } from '.';
import { LDS_DISABLED, ldsAccounts } from './account-state';
import { AD_STARTERS } from './starters';

const CAPABILITY = '1.2.840.113556.1.4.1851';
const DOMAIN_ONLY = ['sAMAccountName', 'userAccountControl'];

const { accounts, capabilities, passwords, reads } = ACTIVE_DIRECTORY;

function withoutDomain(starter: Starter): Starter {
  const kept = <T>(byName: Record<string, T> = {}, ...more: string[]): Record<string, T> =>
    Object.fromEntries(Object.entries(byName).filter(([name]) => ![...DOMAIN_ONLY, ...more].includes(name)));
  return {
    ...starter,
    fields: starter.fields.filter((name) => !DOMAIN_ONLY.includes(name)),
    notes: kept(starter.notes),
    choices: kept(starter.choices),
    suggestions: kept(starter.suggestions, 'userPrincipalName'),
  };
}

function disableNew(entry: Entry): boolean {
  const isUser = classesOf(entry).some((name) => /^(user|inetOrgPerson|msDS-BindableObject)$/i.test(name));
  if (!isUser || entry.get('userAccountControl') || !entry.schema.describe(LDS_DISABLED).type) return false;
  entry.set(LDS_DISABLED, [toBytes('TRUE')]);
  return true;
}

/** Lightweight Directory Services: the same server without a domain, and so without logon names or account flags. */
export const AD_LDS: Dialect = {
  ...ACTIVE_DIRECTORY,
  vendor: 'AD LDS',
  recognises: (rootDse) => textsOf(rootDse, 'supportedCapabilities').includes(CAPABILITY),
  capabilities: { ...capabilities, product: 'AD LDS', starters: AD_STARTERS.map(withoutDomain) },
  // An instance may have several application partitions, and by default names none as its default.
  reads: { ...reads, dataRoots: ({ bases }) => bases.filter((dn) => !/^(cn=schema,)?cn=configuration,/i.test(dn)) },
  accounts: {
    ...accounts,
    model: () => ldsAccounts,
    disableNew: (entry, info) => disableNew(entry) || accounts.disableNew(entry, info),
  },
  passwords: {
    ...passwords,
    // Here userPassword is another name for the password.
    clearTextEffect: undefined,
    takeWithAdd(entry, route) {
      const hasPassword = entry.get('unicodePwd') || entry.get('userPassword');
      const warnings = passwords.takeWithAdd?.(entry, route) ?? [];
      return !hasPassword && disableNew(entry) ? ['It has no password, so the account starts disabled.'] : warnings;
    },
  },
};
