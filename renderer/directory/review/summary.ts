import type { PlanOutcome, PlanPreview } from '../../../shared/ipc/plan';
import { countEntries, formatCount, plural } from '../../../shared/model/wording';
import { copyText } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { findConnection } from '../connections/store';

const VERBS = { add: 'adds', modify: 'changes', moddn: 'moves or renames', delete: 'deletes' } as const;

/** "adds 2 entries, deletes 1 entry on Production". */
export function planSummary({ entries, connectionId }: PlanPreview): string {
  const types = (Object.keys(VERBS) as (keyof typeof VERBS)[]).filter((type) => entries[type] > 0);
  const effects = types.map((type) => `${VERBS[type]} ${countEntries(entries[type])}`).join(', ') || 'changes nothing';
  return `${effects} on ${findConnection(connectionId)?.profile.name}`;
}

/** "2 changes applied, 1 failed, 0 not sent". */
export function outcomeSummary(totals: { applied: number; failed: number; unknown: number; notSent: number }): string {
  const { applied, failed, unknown, notSent } = totals;
  const doubt = unknown > 0 ? `, ${formatCount(unknown)} with unknown outcome` : '';
  return `${plural(applied, 'change')} applied, ${formatCount(failed)} failed${doubt}, ${formatCount(notSent)} not sent`;
}

export function readBackNote({ confirmedByReading: count }: PlanOutcome): string {
  return count > 0 ? ` The answer to ${plural(count, 'change')} was lost; reading back showed it was applied.` : '';
}

export async function copyPlan({ planId }: PlanPreview): Promise<void> {
  await copyText(await request('plan.ldif', { planId }), 'the LDIF');
}
