import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { PASSWORD } from '../support';

const names = (text) => text.toLowerCase().trim().split(/\s+/);

/** What one server or another gives for neither `*` nor `+`. */
const BY_NAME = names(`
  memberOf ref aci nsRole nsRoleDN nsAccountLock pwdPolicySubentry entryUUID nsUniqueId nTSecurityDescriptor`);

const IDENTIFIERS = names('entryUUID nsUniqueId objectGUID objectSid');

/** Clocks, counters and the server's own bookkeeping. Whatever is not named here is in a dump. */
const BOOKKEEPING = names(`
  createTimestamp creatorsName modifyTimestamp modifiersName entryCSN contextCSN entryDN hasSubordinates
  subschemaSubentry pwdChangedTime pwdFailureTime pwdHistory pwdGraceUseTime pwdLastSuccess
  entryid parentid entryusn dsEntryDN numSubordinates tombstoneNumSubordinates passwordHistory pwdUpdateTime
  passwordRetryCount retryCountResetTime passwordGraceUserTime
  whenCreated whenChanged uSNCreated uSNChanged badPwdCount badPasswordTime lastLogon lastLogonTimestamp lastLogoff logonCount
  rIDNextRID rIDAllocationPool rIDPreviousAllocationPool rIDUsedPool rIDAvailablePool`);

const text = (bytes) => (isUtf8(bytes) ? bytes.toString() : `base64:${bytes.toString('base64')}`);

/** Each server salts a password anew, so a hash of one of `passwords` is given by that password. */
function unsalted(value, passwords) {
  const [, scheme, bits, encoded] = /^(\{SSHA(256|384|512)?\})(.+)$/i.exec(value) ?? [];
  if (!scheme) return value;
  const stored = Buffer.from(encoded, 'base64');
  const size = (bits ?? 160) / 8;
  const hash = (password) =>
    createHash(`sha${bits ?? 1}`)
      .update(password)
      .update(stored.subarray(size))
      .digest();
  const known = passwords.find((password) => hash(password).equals(stored.subarray(0, size)));
  return known === undefined ? value : `${scheme} of ${known}`;
}

function normalised(name, values, passwords) {
  const texts = values.map(text);
  if (name === 'userpassword') return texts.map((value) => unsalted(value, passwords)).sort();
  // 0 means "must change the password"; anything else is a clock.
  if (name === 'pwdlastset') return texts.map((value) => (value === '0' ? value : 'set'));
  return texts.sort();
}

const sorted = (pairs) => Object.fromEntries(pairs.sort(([a], [b]) => (a < b ? -1 : 1)));

/**
 * A whole directory as ldapsearch reads it, for `toEqual`: DN to lower-case attribute name to sorted values.
 * It holds subentries, referrals, `memberOf` and the operational attributes that people set. It lacks OpenLDAP's
 * dynamic members, and Active Directory's deleted objects and passwords: judge a password there by a bind.
 * - `identifiers`: also UUIDs, GUIDs and SIDs; `without`: more attributes to leave out
 * - `passwords`: those beside PASSWORD that a test sets, so that their hashes compare equal
 */
export async function dumpDirectory(server, options = {}) {
  const { base = server.suffix, identifiers = false, without = [], passwords = [] } = options;
  await server.settled?.();
  const attributes = ['*', '+', ...BY_NAME];
  const entries = await Promise.all([
    server.search(base, { attributes, options: ['-M'], filter: '(|(objectClass=*)(objectClass=ldapSubentry))' }),
    server.search(base, { attributes, options: ['-M', '-E', 'subentries=true'], filter: '(objectClass=subentry)' }),
  ]);
  const leftOut = new Set([...BOOKKEEPING, ...(identifiers ? [] : IDENTIFIERS), ...names(without.join(' '))]);
  const kept = (entry) =>
    Object.entries(entry.attributes)
      .map(([name, values]) => [name.toLowerCase(), values])
      .filter(([name]) => !leftOut.has(name))
      .map(([name, values]) => [name, normalised(name, values, [PASSWORD, ...passwords])]);
  return sorted(entries.flat().map((entry) => [entry.dn, sorted(kept(entry))]));
}
