import type { PasswordCheck } from '../../../shared/ipc/accounts';
import { type Failure, inputError, toFailure } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { readBindRefusal } from '../../dialects/any-family';
import { readAccount } from './account';

/** A server may answer for a locked account exactly as for a wrong password, so the account itself is asked. */
async function obstacle(session: Session, dn: string): Promise<Failure | undefined> {
  const bars = (await readAccount(session, dn).catch(() => undefined))?.own?.bars ?? [];
  const has = (kind: string): boolean => bars.some((bar) => bar.kind === kind);
  if (has('disabled')) return inputError('The account is disabled.', 'Enable it, then check again.').failure;
  if (has('locked')) return inputError('The account is locked.', 'Unlock it, then check again.').failure;
  if (has('expired')) return inputError('The account has expired.', 'Enable it, then check again.').failure;
  return undefined;
}

/** Binds once, on a connection of its own, so the session keeps its identity. */
export async function checkPassword(session: Session, dn: string, password: string): Promise<PasswordCheck> {
  if (!session.link) throw inputError('A password can be checked only by a server.', 'This directory is a file.');
  // Asked first: this very try may be the one that locks the account.
  const known = await obstacle(session, dn);
  try {
    (await session.link.as(dn, password).dial()).close();
    return { verdict: 'right' };
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code === undefined) return { verdict: 'unknown', failure };
    if (known) return { verdict: 'blocked', failure: known };
    if (failure.code !== ResultCode.invalidCredentials) return { verdict: 'unknown', failure };
    const isState = readBindRefusal(failure, dn)?.blocked || /expired|locked/.test(failure.message);
    return isState ? { verdict: 'blocked', failure } : { verdict: 'wrong' };
  }
}
