import { inputError } from '../../../shared/model/failure';
import { countEntries, plural } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { toChild } from '../tree/child-list';
import { nameEntries, readSubtrees, topmost, type WorkOptions } from './subtree';

/** Deletes the entries with all that is below them. Refuses unless all of that could be listed. */
export async function planDelete(session: Session, dns: readonly string[], options?: WorkOptions): Promise<ChangePlan> {
  const roots = topmost(dns, (await session.schema()).names);
  const { entries, hiding, warnings } = await readSubtrees(session, roots, [], options);
  if (hiding.length > 0) {
    throw inputError(
      `${hiding[0]} holds entries that you cannot see, so nothing was changed.`,
      'Bind as someone who can.',
    );
  }
  const links = entries.filter((entry) => ['alias', 'referral'].includes(toChild(entry).kind)).length;
  if (links > 0) {
    warnings.push(
      `This deletes ${plural(links, 'alias or referral', 'aliases or referrals')}, but nothing that one points to.`,
    );
  }
  const below = entries.length - roots.length;
  return {
    title: `Delete ${nameEntries(roots)}${below > 0 ? ` and ${countEntries(below)} below` : ''}`,
    // Children first, and ordered siblings from the last, so that no delete renumbers one that is still to come.
    records: entries.reverse().map(({ dn }) => ({ type: 'delete', dn })),
    warnings,
  };
}
