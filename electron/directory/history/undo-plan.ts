import type { HistoryItem, UndoConflict } from '../../../shared/ipc/history';
import { mapPipelined } from '../../../shared/model/batches';
import { splitDn } from '../../../shared/model/dn-path';
import { distinctEntries } from '../../../shared/model/entry-counts';
import type { ChangeRecord } from '../../../shared/model/modification';
import { countEntries } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { restorable } from '../apply/restorable';
import { WHOLE_ENTRY } from '../apply/reversal';
import { stagesOf } from '../apply/stages';
import { Forecast } from './forecast';
import type { RecordedStep } from './journal-reader';
import { checkUndo, obstacle, type UndoContext, type Verdict } from './undo-check';

export interface UndoOptions {
  /** Undo even what others have changed since. */
  overwrite?: boolean;
  signal?: AbortSignal;
  progress?(done: number, total: number): void;
}

/** What is missing from these steps' inverses. */
export function undoGaps(steps: readonly RecordedStep[]): string[] {
  const gap = (field: 'withheld' | 'unread', reason: string): string[] => {
    const lacking = steps.filter(({ undo }) => undo[field]);
    const names = new Set(lacking.flatMap(({ undo }) => undo[field] ?? []));
    const what = [...names].map((name) => (name === WHOLE_ENTRY ? 'the contents' : name)).join(', ');
    return lacking.length > 0
      ? [
          `Undo cannot restore ${what} of ${countEntries(distinctEntries(lacking.map(({ change }) => change)))}: ${reason}.`,
        ]
      : [];
  };
  return [
    ...gap('withheld', 'passwords are kept only until Larch closes'),
    ...gap('unread', 'the server did not show the old values'),
  ];
}

async function unlessParent(forecast: Forecast, verdict: Verdict, dn: string): Promise<Verdict> {
  const children = verdict.mayHaveChildren ? await forecast.remainingChildren(dn) : [];
  const [first] = children;
  if (first === undefined) return verdict;
  return obstacle(`It holds ${countEntries(children.length)} that will stay, such as ${splitDn(first).rdn}.`);
}

/** Builds the plan that takes a History item back, leaving out what is undone already. */
export async function planUndo(
  session: Session,
  item: HistoryItem,
  steps: readonly RecordedStep[],
  { overwrite = false, signal, progress }: UndoOptions = {},
): Promise<{ plan: ChangePlan; conflicts: UndoConflict[] }> {
  const schema = await session.schema();
  const forecast = new Forecast(session, schema);
  const context: UndoContext = { session, schema, forecast, overwrite };
  const inverses = steps
    .toReversed()
    .flatMap((recorded) => recorded.undo.records.map((record) => ({ record, recorded })));
  const inverseAt = (index: number): { record: ChangeRecord; recorded: RecordedStep } =>
    inverses[index] as (typeof inverses)[number];
  const records: PlanStep[] = [];
  const conflicts: UndoConflict[] = [];
  let done = 0;

  // In the settings, any record may renumber the entries of those that follow.
  const stages = [...stagesOf(inverses.map(({ record }) => record))].flatMap((stage) =>
    stage.some((index) => isConfigDn(inverseAt(index).record.dn)) ? stage.map((index) => [index]) : [stage],
  );

  for (const stage of stages) {
    const verdicts = await mapPipelined(stage, async (index) => {
      signal?.throwIfAborted();
      const verdict = await checkUndo(context, inverseAt(index).record, inverseAt(index).recorded);
      progress?.(++done, inverses.length);
      return verdict;
    });
    for (const [position, index] of stage.entries()) {
      signal?.throwIfAborted();
      const { record } = inverseAt(index);
      const { step, conflict } = await unlessParent(forecast, verdicts[position] as Verdict, record.dn);
      if (conflict) conflicts.push({ dn: record.dn, ...conflict });
      if (!step) continue;
      records.push(step);
      await forecast.plan(step);
    }
  }
  return {
    plan: {
      title: undoTitle(item.title),
      records: restorable(records, schema, session.dialect),
      warnings: [
        ...undoGaps(steps),
        ...session.dialect.writes.addingBackNotes(records.filter((step) => step.type === 'add')),
      ],
      undoes: { id: item.id, partly: conflicts.some(({ canOverwrite }) => !(overwrite && canOverwrite)) },
    },
    conflicts,
  };
}

function undoTitle(title: string): string {
  const [, word, original = title] = /^(Undo|Redo): (.*)$/s.exec(title) ?? [];
  return `${word === 'Undo' ? 'Redo' : 'Undo'}: ${original}`;
}
