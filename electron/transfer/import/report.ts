import type { ImportReport } from '../../../shared/ipc/import';
import { changeToLdif, entryToLdif, LDIF_HEADER, ldifComment } from '../../../shared/ldif/writer';
import { describeFailure } from '../../../shared/model/failure';
import { countEntries, plural } from '../../../shared/model/wording';
import type { PlanResult, PlanStep, StepState } from '../../directory/apply/plan';
import type { Output } from '../../storage/output';
import { writeWhole } from '../../storage/output';
import { ONLY_COLUMNS } from '../formats/format';
import { TextBuffer } from '../formats/text-buffer';
import type { CheckedImport } from './check';

const LABELS: Record<StepState, string> = {
  applied: 'Applied',
  failed: 'Failed',
  unknown: 'Sent, but the outcome is unknown',
  'not-sent': 'Not sent',
};

/** For each state, the runs of records that ended in it, by the lines on which they start. */
function lineRuns(origins: CheckedImport['origins'], states: StepState[]): Map<StepState, number[][]> {
  const runs = new Map<StepState, number[][]>();
  let previous: StepState | undefined;
  const byLine = origins
    .map(({ line }, index) => ({ line, state: states[index] as StepState }))
    .sort((a, b) => a.line - b.line);
  for (const { line, state } of byLine) {
    const own = runs.get(state) ?? [];
    runs.set(state, own);
    if (state === previous) own.at(-1)?.push(line);
    else own.push([line]);
    previous = state;
  }
  return runs;
}

/** Records travel several at a time, so an import that stops at an error can overshoot it. */
function overshoot({ states, failures, takenBack }: PlanResult): string[] {
  const [first] = failures;
  const count = first ? states.slice(first.index).filter((state) => state === 'applied').length : 0;
  return [
    takenBack > 0 &&
      `Larch took back ${plural(takenBack, 'later record')} that had been sent before the refusal came, and counts them as not sent.`,
    count > 0 &&
      `Of those applied, ${plural(count, 'record')} came after the first failure, and had been sent before its answer came.`,
  ].filter((line) => line !== false);
}

export function reportOf(checked: CheckedImport, result: PlanResult): ImportReport {
  const { states, failures, applied } = result;
  const rejected = states.length - applied;
  const runs = lineRuns(rejected > 0 ? checked.origins : [], states);
  const describe = (state: StepState): string[] => {
    const own = runs.get(state);
    if (!own) return state === 'applied' && !result.changedAnyway ? ['Nothing was applied.'] : [];
    const count = own.flat().length;
    const spans = own.map((lines) => (lines.length > 1 ? `${lines[0]}–${lines.at(-1)}` : lines[0]));
    return [`${LABELS[state]}: ${plural(count, 'record')}, at ${count > 1 ? 'lines' : 'line'} ${spans.join(', ')}.`];
  };
  return {
    summary:
      rejected > 0
        ? [
            ...(Object.keys(LABELS) as StepState[]).flatMap(describe),
            ...(result.changedAnyway
              ? [
                  `The server changed ${countEntries(result.changedAnyway.length)} in spite of its refusal. An undo covers that.`,
                ]
              : []),
            ...(result.stoppedAtError ? overshoot(result) : []),
          ]
        : [`Applied ${plural(applied, 'change')}.`],
    failures: failures.map(({ index, dn, failure }) => ({ line: checked.origins[index]?.line ?? 0, dn, failure })),
    applied,
    rejected,
  };
}

/** Every record that was not applied, each under a comment that says why, as LDIF that can be imported. */
export async function writeRejects(
  output: Output,
  { origins, plan, columns }: CheckedImport,
  { states, failures }: PlanResult,
): Promise<string> {
  const reasons = new Map(failures.map(({ index, failure }) => [index, describeFailure(failure)]));
  // As a whole entry, a row would seem to lack all that its table has no column for.
  const isRowUpdate = (index: number): boolean => !!columns && plan.records[index]?.type === 'modify';
  const hasRows = states.some((state, index) => state !== 'applied' && !isRowUpdate(index));
  const note = columns && hasRows ? `${ldifComment(ONLY_COLUMNS + columns.join(', '))}\n` : '';
  const text = new TextBuffer(output, LDIF_HEADER + note);
  return writeWhole(output, async () => {
    for (const [index, { line, record, isContent }] of origins.entries()) {
      const state = states[index] as StepState;
      if (state === 'applied') continue;
      text.add(ldifComment(`Line ${line}: ${LABELS[state]}. ${reasons.get(index) ?? ''}`.trimEnd()));
      if (isRowUpdate(index)) text.add(changeToLdif(plan.records[index] as PlanStep));
      else text.add(isContent && record.type === 'add' ? entryToLdif(record) : changeToLdif(record));
      await text.drain();
    }
    await text.flush();
  });
}
