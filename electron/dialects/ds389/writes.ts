import type { WriteDialect } from '../interface/writes';
import { standardWrites } from '../standard/writes';

/** Password and account policies write these with an add or a bind. People may write them too. */
const POLICY_STATE =
  /^(password(ExpirationTime|ExpWarned|RetryCount|GraceUserTime|AllowChangeTime|History)|retryCountResetTime|accountUnlockTime|lastLogin\w+|pwdTPR\w+|pwdReset)$/i;

export const ds389Writes: WriteDialect = {
  ...standardWrites,
  fillsIn: ({ name }) => POLICY_STATE.test(name),
  // Whatever joins a group gets this class.
  addsClass: (name) => /^nsMemberOf$/i.test(name),
};
