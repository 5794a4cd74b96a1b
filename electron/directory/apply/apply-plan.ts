import { inputError, toFailure } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import type { ApplyOptions } from './apply-options';
import { learnImpact } from './impact';
import type { ChangePlan, PlanResult } from './plan';
import { PlanRun } from './plan-run';

/** The one place from which Larch writes to a directory. If it throws, nothing was sent. */
export async function applyPlan(session: Session, plan: ChangePlan, options: ApplyOptions = {}): Promise<PlanResult> {
  const { profile } = session;
  if (profile.readOnly) {
    throw inputError(
      `${profile.name} is read-only, so nothing was sent.`,
      'Turn that off in the connection’s settings.',
    );
  }
  const schema = await session.schema();
  const impact = options.impact ?? (await learnImpact(session, plan, options.signal));
  const continueOnError = options.continueOnError || plan.goesOn;
  const journal = await options.history?.begin(profile, plan, schema);
  const result = await new PlanRun(
    session.asWriter(),
    schema,
    plan,
    { ...options, impact, continueOnError },
    journal,
  ).run();
  const historyId = await journal?.end(result);
  const shortfall = result.applied === plan.records.length && (await plan.verify?.().catch(toFailure));
  return { ...result, historyId, ...(shortfall && { shortfall }) };
}
