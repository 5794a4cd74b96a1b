import type { ConnectionSummary } from '../../shared/ipc/connections';
import type { HistoryItem, historyRequests } from '../../shared/ipc/history';
import { distinctEntries } from '../../shared/model/entry-counts';
import { inputError } from '../../shared/model/failure';
import { ldifWithoutSecrets, PREVIEW_LINES, planText, type ShownRecord } from '../directory/apply/plan-preview';
import { restorable } from '../directory/apply/restorable';
import { inverseSteps } from '../directory/apply/reversal';
import type { RecordedStep } from '../directory/history/journal-reader';
import { planUndo, undoGaps } from '../directory/history/undo-plan';
import type { HandlersFor } from './context';
import type { Core } from './core';
import { runJob } from './jobs';
import { embeddedUrl } from './open-files';
import { offerPlan } from './plan';

const SHOWN_CONFLICTS = 50;

function openFor(core: Core, { connection }: HistoryItem): ConnectionSummary[] {
  return core.connections.list().filter(({ server, profile }) => server && profile.url === connection.url);
}

/** A change is undone only on the server that it was made on, and by its own profile where that is open. */
function connectionFor(core: Core, item: HistoryItem): string {
  const { connection } = item;
  const open = openFor(core, item);
  const chosen =
    open.find(({ id }) => id === connection.id) ?? open.find(({ profile }) => !profile.readOnly) ?? open[0];
  if (!chosen && connection.url === embeddedUrl(connection.id)) {
    throw inputError(`${connection.name} has been closed or read again since.`, 'This change can no longer be undone.');
  }
  if (!chosen) throw inputError(`${connection.name} is not connected.`, `Connect to ${connection.url} to undo this.`);
  return chosen.id;
}

const SIDES: Record<'change' | 'undo', (steps: RecordedStep[]) => ShownRecord[]> = {
  change: (steps) => steps.map(({ change, withheld }) => ({ ...change, withheld })),
  undo: (steps) =>
    steps
      .toReversed()
      .flatMap(({ undo }) => inverseSteps(undo).map((record) => ({ ...record, withheld: undo.withheld }))),
};

/** While its server is connected, the inverse is shown in the order and form in which that server takes it. */
async function sideOf(
  core: Core,
  item: HistoryItem,
  side: keyof typeof SIDES,
  steps: RecordedStep[],
): Promise<ShownRecord[]> {
  const records = SIDES[side](steps);
  const [open] = side === 'undo' ? openFor(core, item) : [];
  const session = open && core.connections.session(open.id);
  const schema = await session?.schema().catch(() => undefined);
  return session && schema ? restorable(records, schema, session.dialect) : records;
}

export const historyHandlers: HandlersFor<typeof historyRequests> = {
  'history.list': (_, { core }) => core.history.list(),
  async 'history.detail'({ id }, { core }) {
    const item = await core.history.item(id);
    // A record has two lines at least, so these steps fill the preview.
    const steps = await core.history.steps(item, PREVIEW_LINES);
    return {
      change: planText(SIDES.change(steps)),
      undo: planText(await sideOf(core, item, 'undo', steps), undoGaps(steps)),
    };
  },
  async 'history.ldif'({ id, side }, { core }) {
    const item = await core.history.item(id);
    const confirmed = (await core.history.steps(item)).filter(({ answer }) => answer && answer !== 'unknown');
    return ldifWithoutSecrets(await sideOf(core, item, side, confirmed));
  },
  async 'history.planUndo'({ id, overwrite }, context) {
    const { history, connections } = context.core;
    const item = await history.item(id);
    if (item.state === 'running') throw inputError('This change is still being applied.', 'Undo it when it has ended.');
    const connectionId = connectionFor(context.core, item);
    const { plan, conflicts } = await runJob(context, { title: 'Checking what can be undone' }, async (job) =>
      planUndo(connections.session(connectionId), item, await history.steps(item), { ...job, overwrite }),
    );
    return {
      preview: await offerPlan(context, connectionId, plan),
      conflicts: conflicts.slice(0, SHOWN_CONFLICTS),
      conflictCount: conflicts.length,
      conflictingEntries: distinctEntries(conflicts, connections.names(connectionId)),
      canOverwrite: conflicts.some(({ canOverwrite }) => canOverwrite),
    };
  },
  async 'history.clear'(_, { core }) {
    for (const { id, state } of (await core.history.list()).items)
      if (state !== 'running') await core.history.remove(id);
    core.emit('historyChanged', {});
  },
  async 'history.forget'({ id }, { core }) {
    if ((await core.history.item(id)).state === 'running') throw inputError('This change is still being applied.');
    await core.history.remove(id);
    core.emit('historyChanged', {});
  },
};
