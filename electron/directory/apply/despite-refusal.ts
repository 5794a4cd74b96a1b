import type { Failure } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import { sameValues, valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import type { PlanStep } from './plan';
import type { Prepared } from './prepared';
import { readBack } from './read-back';
import { type Reversal, reverseModify } from './reversal';

type Codes = (number | undefined)[];

/** These say that the directory was not as the step expected. If it is as the step wanted, that is another's work. */
const OVERTAKEN: Codes = [
  ResultCode.noSuchAttribute,
  ResultCode.attributeOrValueExists,
  ResultCode.noSuchObject,
  ResultCode.entryAlreadyExists,
  ResultCode.assertionFailed,
];

/** The server failed in the midst of the work, rather than declining it. */
const BREAKDOWNS: Codes = [ResultCode.operationsError, ResultCode.other];

export interface Aftermath {
  reversal: Reversal;
  failure: Failure;
}

function withNews(refusal: Failure, what: string, advice: string): Failure {
  return { ...refusal, message: `${refusal.message} Yet the server ${what}: Larch read the entry back.`, advice };
}

/** Settings take effect one by one, and some before the server has checked the request. */
async function changedValues(
  session: Session,
  { dn }: PlanStep,
  { transitions = [] }: Prepared,
  refusal: Failure,
): Promise<Aftermath | undefined> {
  const known = transitions.filter(({ before }) => before);
  const names = known.map(({ change }) => change.description);
  const present = names.length > 0 ? await readPresent(session, dn, names) : undefined;
  const changed = known.flatMap(({ change, before = [], after }) => {
    const now = valuesIn(present, change.description);
    const isOurs = isConfigDn(dn) || (after && sameValues(change.info, after, now));
    return present && isOurs && !sameValues(change.info, before, now) ? { change, before, after: now } : [];
  });
  if (changed.length === 0) return undefined;
  const advice = isConfigDn(dn)
    ? 'That may last only until the server restarts. To keep it, send it again as a replace; or undo it.'
    : 'Undo takes that back.';
  return {
    reversal: reverseModify(session, await session.schema(), dn, changed),
    failure: withNews(refusal, `changed ${changed.map(({ change }) => change.description).join(', ')}`, advice),
  };
}

/** Reads what holds after a refusal. Undefined if the server changed nothing, as it should. */
export async function despiteRefusal(
  session: Session,
  step: PlanStep,
  prepared: Prepared,
  { refusal, sentAt }: { refusal: Failure; sentAt: number },
): Promise<Aftermath | undefined> {
  const isSetting = step.type === 'modify' && isConfigDn(step.dn);
  if (OVERTAKEN.includes(refusal.code) && !isSetting) return undefined;
  const changed = await changedValues(session, step, prepared, refusal);
  // Of the others, only a delete has read the state before. Without that, what was so already would pass for its work.
  const canTell = !isSetting && (step.type === 'delete' || BREAKDOWNS.includes(refusal.code));
  if (changed || !canTell || !(await readBack(session, step, prepared, sentAt))) return changed;
  return { reversal: prepared.reversal, failure: withNews(refusal, 'applied it', 'Undo takes that back.') };
}
