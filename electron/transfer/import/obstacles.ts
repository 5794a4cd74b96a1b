import type { Problem } from '../../../shared/ipc/import';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan, PlanStep } from '../../directory/apply/plan';
import { findObstacles } from '../../directory/obstacles/find-obstacles';
import { describeObstacles, isRefusal, refusalOf } from '../../directory/obstacles/refusal';
import type { FileRecord } from '../formats/format';

/** What the check expects of the schema is only a forecast. */
const CERTAIN: (number | undefined)[] = [ResultCode.noSuchObject, ResultCode.entryAlreadyExists];

/** Adds to the preview the deletes and moves that the server will refuse, and marks the plan with the first. */
export async function noteObstacles(
  session: Session,
  checked: { plan: ChangePlan; origins: FileRecord[]; preview: { problems: Problem[]; notes: string[] } },
  signal?: AbortSignal,
): Promise<void> {
  const { plan, origins, preview } = checked;
  const found = await findObstacles(session, plan.records, signal);
  const refusals = found.filter(isRefusal);
  const surprises = found.filter((obstacle) => !isRefusal(obstacle));
  preview.notes.push(...describeObstacles(plan.records, surprises));
  if (!refusals[0]) return;
  const failsAtOnce = preview.problems.some(({ line, code }) => line === origins[0]?.line && CERTAIN.includes(code));
  for (const { index, code, cause, detail, advice } of refusals) {
    const message = `${cause}${detail ? ` (${detail})` : ''}. ${advice ?? ''}`.trim();
    preview.problems.push({ line: origins[index]?.line ?? 0, dn: plan.records[index]?.dn, code, message });
  }
  const record = plan.records[failsAtOnce ? 0 : refusals[0].index] as PlanStep;
  plan.stopsAt = { record, failure: refusalOf(plan.records, refusals) };
}
