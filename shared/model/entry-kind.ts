/** The first kind with a matching class wins: an Active Directory computer is also a person. */
const CLASSES_BY_KIND = {
  alias: 'alias',
  referral: 'referral',
  computer: 'computer device iphost',
  person: 'person inetorgperson organizationalperson user account posixaccount nsperson',
  group: 'group groupofnames groupofuniquenames posixgroup groupofurls groupofmembers groupofentries',
  role: 'organizationalrole simplesecurityobject applicationprocess',
  domain: 'domain dcobject domaindns organization country',
  folder: 'organizationalunit container nscontainer builtindomain locality',
  overlay: 'olcoverlayconfig',
  database: 'olcdatabaseconfig olcmdbconfig nsbackendinstance',
  schema: 'olcschemaconfig subschema dmd',
  settings: 'olcglobal olcmodulelist configuration nsslapdconfig pwdpolicy',
};

export type EntryKind = keyof typeof CLASSES_BY_KIND | 'other';

const KINDS = Object.keys(CLASSES_BY_KIND) as EntryKind[];
const RANK_BY_CLASS = new Map(
  Object.values(CLASSES_BY_KIND).flatMap((classes, rank) => classes.split(' ').map((name) => [name, rank] as const)),
);

export function entryKind(objectClasses: readonly string[]): EntryKind {
  let best = KINDS.length;
  for (const name of objectClasses) best = Math.min(best, RANK_BY_CLASS.get(name.toLowerCase()) ?? best);
  return KINDS[best] ?? 'other';
}

/** What is known of an entry from its classes alone. */
export interface EntryTraits {
  kind: EntryKind;
  /** Its classes are meant for signing in. */
  account?: boolean;
}

const ACCOUNT_CLASS =
  /^(user|person|(inetOrg|organizational|residential)Person|simpleSecurityObject|(posix|shadow|ns)Account)$/i;

export function entryTraits(objectClasses: readonly string[]): EntryTraits {
  const isContact = objectClasses.some((name) => name.toLowerCase() === 'contact');
  return {
    kind: entryKind(objectClasses),
    account: !isContact && objectClasses.some((name) => ACCOUNT_CLASS.test(name)),
  };
}
