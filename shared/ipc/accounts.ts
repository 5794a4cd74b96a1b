import { z } from 'zod';
import type { Failure } from '../model/failure';
import { PASSWORD_SCHEMES, type PasswordScheme } from '../values/password-scheme';
import type { PlanPreview } from './plan';
import { entryRefShape, idShape, returning } from './request';

const ACCOUNT_ACTIONS = ['enable', 'disable', 'unlock', 'requireChange', 'waiveChange'] as const;
export type AccountAction = (typeof ACCOUNT_ACTIONS)[number];

/** Milliseconds since 1970. */
export type Moment = number | 'never';

/** What the server does not tell is left out. */
export interface AccountStatus {
  disabled: boolean;
  locked: boolean;
  expired?: boolean;
  /** Disabled for some of the systems that read the entry, and not for all. */
  partlyDisabled?: boolean;
  /** What keeps it out, where that is not the server's usual way. */
  causes?: string[];
  mustChange: boolean;
  badPasswords?: number;
  passwordSet?: Moment;
  passwordExpires?: Moment;
  accountExpires?: Moment;
  lastLogon?: Moment;
  /** `assumed`: the server does not say which policy applies, and this is the only one. */
  policy?: { dn: string; assumed: boolean };
}

export interface PasswordOptions {
  /** How the server is given a password to hash by itself, where it can be. */
  byServer?: 'passwordModify' | 'userPassword' | 'unicodePwd';
  schemes: { scheme: PasswordScheme; needs?: string }[];
  /** Why no password can be set on this connection. */
  refusal?: Failure;
  canRequireChange: boolean;
  /** False for a file, to which nobody binds. */
  canCheck: boolean;
}

export interface PasswordCheck {
  /** `blocked`: the account cannot bind at present. `unknown`: the server gave no answer on the password. */
  verdict: 'right' | 'wrong' | 'blocked' | 'unknown';
  failure?: Failure;
}

const password = z.string().min(1);
const scheme = z.enum(PASSWORD_SCHEMES);

const newPasswordShape = z.object({
  password,
  /** Makes it a change by the account's owner, not a reset. */
  oldPassword: password.optional(),
  /** Without one, the server hashes. */
  scheme: scheme.optional(),
  requireChange: z.boolean().optional(),
});
export type NewPassword = z.infer<typeof newPasswordShape>;

export const accountRequests = {
  /** Null where the entry is no account, or the server keeps no state for accounts. */
  'account.status': returning<AccountStatus | null>()(entryRefShape),
  'account.plan': returning<PlanPreview>()(entryRefShape.extend({ action: z.enum(ACCOUNT_ACTIONS) })),
  /** The DN of the entry that the connection binds as. */
  'account.own': returning<string>()(z.object({ connectionId: idShape })),
  'password.options': returning<PasswordOptions>()(z.object({ connectionId: idShape })),
  'password.plan': returning<PlanPreview>()(entryRefShape.extend(newPasswordShape.shape)),
  'password.hash': returning<string>()(z.object({ password, scheme })),
  'password.check': returning<PasswordCheck>()(entryRefShape.extend({ password })),
};
