import type { WriteDialect } from '../interface/writes';
import { isConfigDn } from '../settings';
import { standardWrites } from '../standard/writes';

/** Password and account policies write these with an add or a bind. People may write them too. */
const POLICY_STATE =
  /^(password(ExpirationTime|ExpWarned|RetryCount|GraceUserTime|AllowChangeTime|History)|retryCountResetTime|accountUnlockTime|lastLogin\w+|pwdTPR\w+|pwdReset)$/i;

export const ds389Writes: WriteDialect = {
  ...standardWrites,
  // A setting at its default is shown but not stored. Its delete is refused, after the new value has taken effect.
  needsReplace: (dn, { typeKey, operational }) => isConfigDn(dn) && !operational && typeKey !== 'objectclass',
  fillsIn: ({ name }) => POLICY_STATE.test(name),
  // Whatever joins a group gets this class.
  addsClass: (name) => /^nsMemberOf$/i.test(name),
};
