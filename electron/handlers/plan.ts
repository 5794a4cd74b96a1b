import type { EntryChange, PlanPreview, planRequests } from '../../shared/ipc/plan';
import { type ChangeRecord, resultingDn } from '../../shared/model/modification';
import { madeBy } from '../dialects/any-family';
import { clearTextWarnings } from '../directory/accounts/clear-text';
import { outOfStepWarnings } from '../directory/accounts/other-passwords';
import { applyPlan } from '../directory/apply/apply-plan';
import type { Impact } from '../directory/apply/impact';
import { learnImpact } from '../directory/apply/impact';
import type { ChangePlan, PlanResult } from '../directory/apply/plan';
import { ldifWithoutSecrets, previewPlan } from '../directory/apply/plan-preview';
import { asServerNeeds } from '../directory/entries/whole-values';
import { undoLimits } from '../directory/history/undo-limits';
import { isStructural } from '../directory/links/trace-links';
import { requireClearWay } from '../directory/obstacles/refusal';
import { linkReport, withLinksMended } from '../directory/plans/broken-links';
import { mergeEdit, planEdit } from '../directory/plans/merge-edit';
import { type HandlersFor, Handles, lazyState, type WindowContext } from './context';
import { snapshotsOf } from './entry';
import { runJob } from './jobs';
import { heldElsewhereError } from './selection';

export interface OfferOptions {
  /** Hears what became of each record, before the renderer does. */
  onResult?(result: PlanResult): void;
  /** Hears of the plan that takes this one's place when its links are mended. */
  onMended?(plan: ChangePlan): void;
  isMended?: boolean;
}

const plansOf = lazyState(() => new Handles<{ connectionId: string; plan: ChangePlan } & OfferOptions>('review'));

/** Keeps a plan for the user to review. Every feature that writes ends by calling this. */
export async function offerPlan(
  context: WindowContext,
  connectionId: string,
  plan: ChangePlan,
  options: OfferOptions = {},
): Promise<PlanPreview> {
  const session = context.core.connections.session(connectionId);
  const warnings = [
    ...(plan.warnings ?? []),
    ...clearTextWarnings(session.dialect, plan),
    ...(await outOfStepWarnings(session.asWriter(), plan)),
  ];
  const learn = (signal?: AbortSignal): Promise<Impact> => learnImpact(session, plan, signal);
  const impact = await (plan.records.some(isStructural)
    ? runJob(context, { title: 'Finding what refers to these entries' }, ({ signal }) => learn(signal))
    : learn());
  const [limits, links] = await Promise.all([undoLimits(session, plan, { impact }), linkReport(session, plan, impact)]);
  return {
    ...previewPlan({ ...plan, warnings }, context.core.connections.names(connectionId)),
    undoLimits: limits,
    links: links && { ...links, canMend: links.canMend && !plan.undoes && !options.isMended },
    goesOn: plan.goesOn,
    connectionId,
    planId: plansOf(context).add({ connectionId, plan, ...options }),
  };
}

function toChange(record: ChangeRecord): EntryChange {
  const made = madeBy(record);
  if (made !== undefined) return { type: 'add', dn: made };
  return { type: record.type, dn: record.dn, newDn: record.type === 'moddn' ? resultingDn(record) : undefined };
}

export const planHandlers: HandlersFor<typeof planRequests> = {
  'plan.fromEdit'({ snapshotId, modifications }, context) {
    const { connectionId, entry, url } = snapshotsOf(context).require(snapshotId);
    if (url) throw heldElsewhereError();
    const { dialect } = context.core.connections.session(connectionId);
    return offerPlan(context, connectionId, planEdit(entry, asServerNeeds(dialect, entry, modifications)));
  },
  async 'plan.mergeEdit'({ snapshotId, modifications, choices }, context) {
    const { connectionId, entry } = snapshotsOf(context).require(snapshotId);
    const session = context.core.connections.session(connectionId);
    const { conflicts, plan } = await mergeEdit(session, entry, modifications, choices);
    return { conflicts, preview: plan && (await offerPlan(context, connectionId, plan)) };
  },
  async 'plan.mendLinks'({ planId }, context) {
    const { connectionId, plan, ...options } = plansOf(context).require(planId);
    const session = context.core.connections.writer(connectionId);
    const mended = await withLinksMended(session, plan, await learnImpact(session, plan));
    const preview = await offerPlan(context, connectionId, mended, { ...options, isMended: true });
    plansOf(context).delete(planId);
    options.onMended?.(mended);
    return preview;
  },
  'plan.ldif': ({ planId }, context) => ldifWithoutSecrets(plansOf(context).require(planId).plan.records),
  'plan.apply'({ planId, continueOnError }, context) {
    const { core } = context;
    const { connectionId, plan, onResult } = plansOf(context).require(planId);
    const session = core.connections.session(connectionId);
    if (!continueOnError) requireClearWay(plan, 'With “Go on after a failure”, Larch applies the other records.');
    // A plan is sent at most once.
    plansOf(context).delete(planId);
    const job = { title: plan.title, jobId: planId, total: plan.records.length };
    return runJob(context, job, async ({ signal, progress }) => {
      let done = 0;
      const onApplied = (): void => progress(++done);
      const result = await applyPlan(session, plan, { history: core.history, signal, continueOnError, onApplied });
      const { states, inverse, schemaChanged, stoppedAtError, takenBack, ...outcome } = result;
      const anyway = new Set(outcome.changedAnyway);
      const changes = plan.records.filter((_, index) => states[index] === 'applied' || anyway.has(index)).map(toChange);
      onResult?.(result);
      if (schemaChanged) core.emit('schemaChanged', { connectionId });
      if (changes.length > 0) core.emit('directoryChanged', { connectionId, changes });
      if (outcome.historyId) core.emit('historyChanged', {});
      return outcome;
    });
  },
  'plan.discard'({ planId }, context) {
    plansOf(context).delete(planId);
  },
};
