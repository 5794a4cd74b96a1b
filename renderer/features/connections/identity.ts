import type { ConnectionSummary } from '../../../shared/ipc/connections';

/** Who the server says the user is; where it does not say, who they asked to be. */
export function identityOf({ link, profile }: ConnectionSummary): string {
  const claimed = profile.actAs || profile.bindName || (profile.mechanism === 'EXTERNAL' ? 'external identity' : '');
  return (link?.identity ?? claimed) || 'anonymous';
}
