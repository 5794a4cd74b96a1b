import type { HistoryItem, UndoConflict } from '../../../shared/ipc/history';
import { mapPipelined } from '../../../shared/model/batches';
import { parentDn, splitDn } from '../../../shared/model/dn-path';
import { distinctEntries } from '../../../shared/model/entry-counts';
import { unlessRefused } from '../../../shared/model/failure';
import { namesByDn } from '../../../shared/model/links';
import type { ChangeRecord, RecordOf } from '../../../shared/model/modification';
import { tolerant } from '../../../shared/model/tolerant';
import { countEntries, firstFew } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import type { Standing } from '../../dialects/interface/restore';
import { isConfigDn } from '../../dialects/settings';
import { standingFor } from '../apply/impact';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { whatIsLeft } from '../apply/relinks';
import { asRelink, restorable } from '../apply/restorable';
import { inverseSteps, WHOLE_ENTRY } from '../apply/reversal';
import { stagesOf } from '../apply/stages';
import { readPresent } from '../entries/present-state';
import { heldLinks } from '../links/held-links';
import { Forecast } from './forecast';
import type { RecordedStep } from './journal-reader';
import { checkUndo, obstacle, type UndoContext, type Verdict } from './undo-check';

const NAMED = 5;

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

/** One record of an inverse. The modifies that follow it put back what the server changed along with it, such as links. */
interface Unit {
  record: PlanStep;
  recorded: RecordedStep;
  followers: RecordOf<'modify'>[];
}

function unitsOf(recorded: RecordedStep): Unit[] {
  const units: Unit[] = [];
  for (const record of inverseSteps(recorded.undo)) {
    const last = units.at(-1);
    if (last && last.record.type !== 'moddn' && record.type === 'modify')
      last.followers.push(tolerant(record.dn, record.modifications));
    else units.push({ record, recorded, followers: [] });
  }
  return units;
}

/** The nearest entry at or above `dn` that is there now stands for it. */
function standings(session: Session): UndoContext['standingAt'] {
  const known = new Map<string, Promise<Standing>>();
  const learn = async (dn: string): Promise<Standing> =>
    dn === '' || (await readPresent(session, dn, []).catch(unlessRefused))
      ? standingFor(session, [dn])
      : at(parentDn(dn));
  const at = (dn: string): Promise<Standing> => {
    const standing = known.get(dn) ?? learn(dn);
    known.set(dn, standing);
    return standing;
  };
  return at;
}

/** For an entry that is back already, only those that have not been done. */
async function followersToSend(
  { session, schema, forecast }: UndoContext,
  { followers }: Unit,
  { step, isBack }: Verdict,
): Promise<RecordOf<'modify'>[]> {
  const wanted: RecordOf<'modify'>[] = [];
  // Another entry of the same name must not get this one's memberships unasked.
  for (const record of step || isBack ? followers : []) {
    const adding = { ...record, modifications: record.modifications.filter(({ operation }) => operation === 'add') };
    const isDone =
      isBack && forecast.isUntouched(record.dn) && (await whatIsLeft(session, schema, adding)).length === 0;
    if (!isDone) wanted.push(record);
  }
  return wanted;
}

/** The followers that only put back a link which the server has left, and will not drop before their turn. */
async function needlessRelinks({ session, schema, forecast }: UndoContext, units: Unit[]): Promise<Set<ChangeRecord>> {
  const links = units.flatMap(({ followers }) =>
    followers.flatMap((record) => {
      const link = asRelink(record);
      const isPlain = link && !link.anew && forecast.isUntouched(record.dn);
      return isPlain && !forecast.unsettles(schema.describe(link.description), link.value) ? { ...link, record } : [];
    }),
  );
  const byDn = links.filter(({ description }) => namesByDn(schema.describe(description)));
  return new Set([...(await heldLinks(session, schema, byDn))].map(({ record }) => record));
}

/** Builds the plan that takes a History item back, leaving out what is undone already. */
export async function planUndo(
  reader: Session,
  item: HistoryItem,
  steps: readonly RecordedStep[],
  { overwrite = false, signal, progress }: UndoOptions = {},
): Promise<{ plan: ChangePlan; conflicts: UndoConflict[] }> {
  const session = reader.asWriter();
  const schema = await session.schema();
  const forecast = new Forecast(session, schema);
  const context: UndoContext = { session, schema, forecast, overwrite, standingAt: standings(session) };
  const units = steps.toReversed().flatMap(unitsOf);
  const inverses = units.map(({ record }) => record);
  const unitAt = (index: number): Unit => units[index] as Unit;
  const records: PlanStep[] = [];
  const conflicts: UndoConflict[] = [];
  const renewed: string[] = [];
  let done = 0;

  // In the settings, any record may renumber the entries of those that follow.
  const startsAnew = (index: number): boolean =>
    inverses[index]?.type !== inverses[index - 1]?.type ||
    [index, index - 1].some((at) => isConfigDn(inverses[at]?.dn ?? ''));

  for (const stage of stagesOf(inverses, schema, startsAnew)) {
    const verdicts = await mapPipelined(stage, async (index) => {
      signal?.throwIfAborted();
      const verdict = await checkUndo(context, unitAt(index).record, unitAt(index).recorded);
      progress?.(++done, units.length);
      return verdict;
    });
    const needless = await needlessRelinks(context, stage.map(unitAt));
    for (const [position, index] of stage.entries()) {
      signal?.throwIfAborted();
      const { dn } = unitAt(index).record;
      const verdict = await unlessParent(forecast, verdicts[position] as Verdict, dn);
      if (verdict.conflict) conflicts.push({ dn, ...verdict.conflict });
      if (verdict.losesIdentity) renewed.push(splitDn(dn).rdn);
      if (verdict.step) await forecast.plan(verdict.step);
      const followers = (await followersToSend(context, unitAt(index), verdict)).filter((one) => !needless.has(one));
      for (const follower of followers) await forecast.plan(follower);
      records.push(...(verdict.step ? [verdict.step] : []), ...followers);
    }
  }
  const adds = records.filter((step) => step.type === 'add');
  const anew =
    renewed.length > 0
      ? [`${firstFew(renewed, NAMED)} will be new to the server: the old identity cannot be had any more.`]
      : [];
  return {
    plan: {
      title: undoTitle(item.title),
      records: restorable(records, schema, session.dialect),
      warnings: [...undoGaps(steps), ...anew, ...session.dialect.restore.notes(adds)],
      undoes: { id: item.id, partly: conflicts.some(({ canOverwrite }) => !(overwrite && canOverwrite)) },
      goesOn: true,
    },
    conflicts,
  };
}

function undoTitle(title: string): string {
  const [, word, original = title] = /^(Undo|Redo): (.*)$/s.exec(title) ?? [];
  return `${word === 'Undo' ? 'Redo' : 'Undo'}: ${original}`;
}
