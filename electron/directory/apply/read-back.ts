import { toText } from '../../../shared/model/bytes';
import type { Failure } from '../../../shared/model/failure';
import { type ModificationItem, resultingDn } from '../../../shared/model/modification';
import { orderDiffers } from '../../../shared/model/value-order';
import { parseGeneralizedTime } from '../../../shared/values/generalized-time';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import { namesItsValues, sameValues, type Values, valuesIn } from '../entries/attribute-change';
import { contentAttributes, readPresent, stillToDo } from '../entries/present-state';
import { serverOf } from '../search/server-view';
import { departures } from './departures';
import type { PlanStep } from './plan';
import type { Prepared } from './prepared';
import { type Transition, WHOLE_ENTRY } from './reversal';

const CLOCK_TOLERANCE_MS = 60_000;

export const NOT_APPLIED: Failure = {
  kind: 'network',
  message: 'The connection was lost before the answer came. Larch read the entry back: the change is not there.',
  advice: 'You can send it again.',
};

/** True if the change is there, false if the entry is as before, undefined if it is neither or cannot be told. */
type Finding = boolean | undefined;

const countValues = (modifications: ModificationItem[]): number =>
  modifications.reduce((count, { attribute }) => count + attribute.values.length, 0);

async function findChange(session: Session, step: PlanStep, { change, before, after }: Transition): Promise<Finding> {
  const { dn } = step;
  const { description, info } = change;
  if (info.secret) return undefined;
  if (before && after) {
    const present = valuesIn(await readPresent(session, dn, [description], step), description);
    const is = (values: Values): boolean => sameValues(info, values, present);
    if (is(before) !== is(after)) return is(after);
    const isInOrder = (values: Values): boolean => is(values) && !orderDiffers(info, values, present);
    return isInOrder(before) === isInOrder(after) ? undefined : isInOrder(after);
  }
  if (!namesItsValues(change)) return undefined;
  const open = countValues(await stillToDo(session, dn, change));
  return open === 0 ? true : open === countValues(change.modifications) ? false : undefined;
}

/** Looks in the directory for a step whose answer was lost. */
export async function readBack(session: Session, step: PlanStep, prepared: Prepared, sentAt: number): Promise<Finding> {
  const exists = async (dn: string): Promise<boolean> => !!(await readPresent(session, dn, []));
  const revived = step.type === 'modify' ? madeBy(step) : undefined;
  if (revived !== undefined) return session.dialect.restore.isRevived?.(serverOf(session), step) ?? exists(revived);
  switch (step.type) {
    case 'add': {
      const present = await readPresent(session, step.dn, [
        ...contentAttributes(await session.schema()),
        'createTimestamp',
      ]);
      if (!present) return prepared.revise ? undefined : false;
      const [created] = valuesIn(present, 'createTimestamp').map((value) => parseGeneralizedTime(toText(value)));
      const isOlder = created && created.date.getTime() < sentAt - CLOCK_TOLERANCE_MS;
      return isOlder || departures(session.dialect, step, present).length > 0 ? undefined : true;
    }
    case 'delete':
      return prepared.reversal.unread?.includes(WHOLE_ENTRY) ? undefined : !(await exists(step.dn));
    case 'moddn': {
      const [atOld, atNew] = await Promise.all([exists(step.dn), exists(resultingDn(step))]);
      return atOld === atNew ? undefined : atNew;
    }
    case 'modify': {
      // A modify is atomic, so one attribute that tells speaks for the others.
      const findings = await Promise.all((prepared.transitions ?? []).map((one) => findChange(session, step, one)));
      return findings.includes(true) === findings.includes(false) ? undefined : findings.includes(true);
    }
  }
}
