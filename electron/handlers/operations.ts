import type { operationRequests } from '../../shared/ipc/operations';
import type { PlanPreview } from '../../shared/ipc/plan';
import type { SelectionRef } from '../../shared/ipc/selection';
import type { Session } from '../connections/sessions/session';
import type { ChangePlan } from '../directory/apply/plan';
import { planAdd } from '../directory/plans/add';
import { planCopy } from '../directory/plans/copy';
import { planDelete } from '../directory/plans/delete';
import { followEntry } from '../directory/plans/follow';
import { nextFreeNumber } from '../directory/plans/free-number';
import { planMove } from '../directory/plans/move';
import { planProtection, readProtection } from '../directory/plans/protect';
import { planRename, readOldNames } from '../directory/plans/rename';
import { planReorder } from '../directory/plans/reorder';
import type { WorkOptions } from '../directory/plans/subtree';
import { readTemplate } from '../directory/plans/template';
import type { HandlersFor, WindowContext } from './context';
import { snapshotsOf } from './entry';
import { runJob } from './jobs';
import { offerPlan } from './plan';
import { resolveSelection } from './selection';

const sessionOf = ({ core }: WindowContext, connectionId: string): Session => core.connections.writer(connectionId);

/** Builds a plan for the connection `targetId` from the selected entries, as a job. */
async function offerForSelection(
  context: WindowContext,
  { connectionId, selection }: SelectionRef,
  { title, targetId = connectionId }: { title: string; targetId?: string },
  build: (session: Session, dns: string[], work: WorkOptions) => Promise<ChangePlan>,
): Promise<PlanPreview> {
  const { dns, warnings } = resolveSelection(context, selection);
  const plan = await runJob(context, { title }, (job) => build(sessionOf(context, connectionId), dns, job));
  return offerPlan(context, targetId, { ...plan, warnings: [...warnings, ...(plan.warnings ?? [])] });
}

export const operationHandlers: HandlersFor<typeof operationRequests> = {
  'operations.add': async ({ connectionId, groups, ...entry }, context) =>
    offerPlan(context, connectionId, await planAdd(sessionOf(context, connectionId), entry, groups)),
  'operations.template': ({ connectionId, dn }, context) => readTemplate(sessionOf(context, connectionId), dn),
  'operations.freeNumber': ({ connectionId, dn, attribute }, context) =>
    runJob(context, { title: `Finding a free ${attribute}` }, (job) =>
      nextFreeNumber(sessionOf(context, connectionId), dn, attribute, job),
    ),
  'operations.oldNames': ({ connectionId, dn, newRdn }, context) =>
    readOldNames(sessionOf(context, connectionId), dn, newRdn),
  'operations.rename': async ({ connectionId, dn, newRdn, keepOld }, context) =>
    offerPlan(context, connectionId, await planRename(sessionOf(context, connectionId), dn, newRdn, keepOld)),
  'operations.move': ({ newParent, ...selected }, context) =>
    offerForSelection(context, selected, { title: 'Checking the move' }, (session, dns, job) =>
      planMove(session, dns, newParent, job),
    ),
  'operations.copy': ({ parent, options, ...selected }, context) =>
    offerForSelection(
      context,
      selected,
      { title: 'Reading what to copy', targetId: parent.connectionId },
      (session, dns, job) =>
        planCopy(
          session,
          dns,
          { session: sessionOf(context, parent.connectionId), parent: parent.dn },
          { ...options, ...job },
        ),
    ),
  'operations.protection': ({ connectionId, dn }, { core }) =>
    readProtection(core.connections.session(connectionId).asWriter(), dn),
  'operations.protect': async ({ connectionId, dn, wanted }, context) =>
    offerPlan(context, connectionId, await planProtection(sessionOf(context, connectionId), dn, wanted)),
  'operations.delete': (selected, context) =>
    offerForSelection(context, selected, { title: 'Counting what to delete' }, planDelete),
  async 'operations.follow'({ snapshotId, dn, edited }, context) {
    const old = snapshotsOf(context).require(snapshotId);
    const snapshot = old.with(await followEntry(sessionOf(context, old.connectionId), old.entry, dn, edited));
    snapshotsOf(context).set(snapshotId, snapshot);
    return { snapshotId, dn, attributes: snapshot.views() };
  },
  'operations.reorder': async ({ connectionId, dn, position }, context) =>
    offerPlan(context, connectionId, await planReorder(sessionOf(context, connectionId), dn, position)),
};
