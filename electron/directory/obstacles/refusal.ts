import { type Failure, LarchError } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import { firstFew, plural } from '../../../shared/model/wording';
import type { Obstacle } from '../../dialects/interface/obstacles';
import type { ChangePlan } from '../apply/plan';

const [NAMED, MOST_CAUSES] = [3, 4];

export const isRefusal = ({ code }: Obstacle): boolean => code !== 0;

/** A sentence for each cause, with the first entries that it holds for. */
export function describeObstacles(records: readonly ChangeRecord[], obstacles: readonly Obstacle[]): string[] {
  const byCause = new Map<string, string[]>();
  for (const { index, cause, detail } of obstacles) {
    const name = `${records[index]?.dn}${detail ? ` (${detail})` : ''}`;
    if (!byCause.get(cause)?.push(name)) byCause.set(cause, [name]);
  }
  // DNs hold commas.
  const listed = (names: string[]): string => firstFew([names.slice(0, NAMED).join('; '), ...names.slice(NAMED)], 1);
  const sentences = [...byCause].map(([cause, names]) => `${cause}: ${listed(names)}.`);
  const rest = sentences.length - MOST_CAUSES;
  return rest > 0 ? [...sentences.slice(0, MOST_CAUSES), `And ${plural(rest, 'other cause')}.`] : sentences;
}

/** With the result code that the server would give first. */
export function refusalOf(records: readonly ChangeRecord[], obstacles: readonly Obstacle[]): Failure {
  return {
    kind: 'input',
    code: obstacles[0]?.code,
    message: ['Nothing was changed.', ...describeObstacles(records, obstacles)].join(' '),
    advice: [...new Set(obstacles.flatMap(({ advice }) => advice ?? []))].join(' '),
  };
}

/** Throws if the server would refuse any of the records. Otherwise it gives what the review should warn of. */
export function requireNoObstacles(records: readonly ChangeRecord[], obstacles: readonly Obstacle[]): string[] {
  const refusals = obstacles.filter(isRefusal);
  if (refusals.length > 0) throw new LarchError(refusalOf(records, refusals));
  return describeObstacles(records, obstacles);
}

/** For a plan that may be applied in part: the review names the obstacles, and `requireClearWay` knows of them. */
export function withObstacles(plan: ChangePlan, obstacles: readonly Obstacle[]): ChangePlan {
  const { records, warnings = [] } = plan;
  const refusals = obstacles.filter(isRefusal);
  const record = refusals[0] && records[refusals[0].index];
  return {
    ...plan,
    warnings: [...warnings, ...describeObstacles(records, obstacles)],
    stopsAt: record && { record, failure: refusalOf(records, refusals) },
  };
}

/** For a plan that is to stop at a failure. One that fails at its first record changes nothing, so it may be sent. */
export function requireClearWay({ stopsAt, records, goesOn }: ChangePlan, wayOn: string): void {
  if (!stopsAt || goesOn || stopsAt.record === records[0]) return;
  throw new LarchError({ ...stopsAt.failure, advice: `${stopsAt.failure.advice} ${wayOn}`.trim() });
}
