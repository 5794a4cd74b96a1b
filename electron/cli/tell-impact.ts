import { linkFate, linkSummary, linkTargets } from '../../shared/model/link-wording';
import { formatCount } from '../../shared/model/wording';
import type { Session } from '../connections/sessions/session';
import type { Impact } from '../directory/apply/impact';
import type { ChangePlan } from '../directory/apply/plan';
import { undoLimits } from '../directory/history/undo-limits';
import { linkReport } from '../directory/plans/broken-links';
import { tell } from './terminal';

/** What the window's review says beside the records. */
export async function tellImpact(
  session: Session,
  plan: ChangePlan,
  impact: Impact,
  { undoFile, mendLinks }: { undoFile?: string; mendLinks?: boolean },
): Promise<void> {
  const report = await linkReport(session, plan, impact);
  if (report) {
    const { holdings, holdingCount, canMend, gap } = report;
    tell(`${linkSummary(report)}${holdings.length > 0 ? ':' : '.'}`);
    for (const holding of holdings)
      tell(`  ${holding.holder}: ${holding.description} names ${linkTargets(holding)}; ${linkFate(holding)}`);
    if (holdingCount > holdings.length) tell(`  and ${formatCount(holdingCount - holdings.length)} more`);
    if (gap) tell(`There may be more. ${gap}`);
    if (canMend && !mendLinks && !plan.goesOn) tell('With --mend-links, Larch removes or updates them too.');
  }
  if (!undoFile || plan.records.length === 0) return;
  const limits = await undoLimits(session, plan, { inFile: true, impact });
  tell(limits.length > 0 ? `Undo cannot restore: ${limits.join(' ')}` : 'Undo restores everything.');
}
