import { toFailure, unlessRefused } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import type { LdapConnection } from '../../ldap/connection';
import { MOST_NEARBY } from '../../ldap/request-limit';
import { searchBase } from '../../ldap/search';

/** Fewer records than this gain too little from travelling together. */
const WORTH_PIPELINING = 20;

/** The server may still count as running those that it has just answered, so the crowd is larger by as many. */
async function withstandsCrowd(connection: LdapConnection): Promise<boolean> {
  const read = (): Promise<unknown> => searchBase(connection, '', { attributes: ['1.1'] }, { ignoresLimit: true });
  const answers = await Promise.allSettled(Array.from({ length: connection.limit.worthwhile + MOST_NEARBY }, read));
  return answers.every((answer) => answer.status === 'fulfilled' || toFailure(answer.reason).kind === 'result');
}

/** How many of these records may be under way at once. If the server hangs up on crowds, it does so on reads. */
export async function capacityFor(session: Session, records: number): Promise<number> {
  if (records < WORTH_PIPELINING) return 1;
  return session.read(async (connection) => {
    const { limit } = connection;
    // A connection that was idle may be dead already, which says nothing of crowds.
    if (limit.takesCrowds === undefined) await searchBase(connection, '', { attributes: ['1.1'] }).catch(unlessRefused);
    limit.takesCrowds ??= await withstandsCrowd(connection);
    return limit.most;
  });
}
