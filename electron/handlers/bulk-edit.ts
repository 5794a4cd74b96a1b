import type { bulkEditRequests } from '../../shared/ipc/bulk-edit';
import { planBulkEdit } from '../directory/plans/bulk-edit';
import type { HandlersFor } from './context';
import { runJob } from './jobs';
import { offerPlan } from './plan';
import { resolveSelection } from './selection';

export const bulkEditHandlers: HandlersFor<typeof bulkEditRequests> = {
  async 'bulkEdit.plan'({ connectionId, selection, edits, jobId }, context) {
    const session = context.core.connections.writer(connectionId);
    const { dns, warnings } = resolveSelection(context, selection);
    const plan = await runJob(context, { title: 'Reading the entries', jobId, total: dns.length }, (job) =>
      planBulkEdit(session, dns, edits, job),
    );
    return offerPlan(context, connectionId, { ...plan, warnings: [...warnings, ...(plan.warnings ?? [])] });
  },
};
