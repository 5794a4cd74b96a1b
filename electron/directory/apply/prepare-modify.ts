import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import { Entry } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { holdsDns } from '../../../shared/model/matching';
import { isTolerant, tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import {
  type AttributeChange,
  changesByAttribute,
  namesItsValues,
  predict,
  sameValues,
  valuesFor,
  valuesIn,
} from '../entries/attribute-change';
import { isKnownEmpty, readPresent } from '../entries/present-state';
import { assertionOn, conflictOver, GONE, markersFor } from './guards';
import { marksResetBy, withMarksPutBack } from './password-marks';
import type { StepOf } from './plan';
import type { Circumstances, Prepared } from './prepared';
import { whatIsLeft, withoutDeadLinks } from './relinks';
import { type Reversal, reverseModify, type Transition } from './reversal';

/** A change that names its values has its mirror for an inverse, and the server itself refuses it if it is stale. */
function needsReading(step: StepOf<'modify'>, change: AttributeChange, base?: Entry): boolean {
  const { info, description } = change;
  if (!namesItsValues(change) || info.secret || isConfigDn(step.dn) || (step.controls?.length && !isTolerant(step)))
    return true;
  if (base) return valuesIn(base, description).length <= LARGE_ATTRIBUTE;
  // A deleted value may be stored in another spelling, and one that is put back has changed its place.
  const deleted = new Set(valuesFor(change, 'delete').map(info.matchKey));
  if (deleted.size === 0) return false;
  return !holdsDns(info) || valuesFor(change, 'add').some((value) => deleted.has(info.matchKey(value)));
}

function isUnforeseeable({ change, before, after }: Transition): boolean {
  return !!before && (!after || change.info.typeKey === 'objectclass');
}

/** The changes whose attribute shows no values, although it may have some. */
async function hiddenAmong(session: Session, present: Entry, changes: AttributeChange[]): Promise<AttributeChange[]> {
  const hidden: AttributeChange[] = [];
  for (const change of changes) {
    const mayBeHidden = !present.get(change.description) && !namesItsValues(change) && !change.info.secret;
    if (mayBeHidden && !(await isKnownEmpty(session, present.dn, change.description))) hidden.push(change);
  }
  return hidden;
}

export async function prepareModify(
  session: Session,
  schema: Schema,
  step: StepOf<'modify'>,
  { namesFuture }: Circumstances,
): Promise<Prepared> {
  const { dn } = step;
  const base = step.base && Entry.from(step.base, schema);
  const changes = changesByAttribute(step.modifications, schema);
  const toRead = changes.filter(
    (change) => needsReading(step, change, base) || !session.dialect.writes.findsMovedLink(change.info),
  );
  const names = toRead.map(({ description }) => description);
  const markers = markersFor(session, step);
  const marks = marksResetBy(session, changes);
  // One may be allowed to write what one may not read.
  const present = names.length
    ? await readPresent(session, dn, [...names, ...marks, ...markers], step).catch(unlessRefused)
    : undefined;

  const hidden = present ? await hiddenAmong(session, present, toRead) : [];
  const reverse = (all: Transition[]): Reversal => {
    const reversal = reverseModify(
      session,
      schema,
      dn,
      all.filter(({ change }) => !session.dialect.writes.whyLasting(step, change.info)),
    );
    const records = reversal.records.map((record) => {
      if (record.type !== 'modify') return record;
      const inverse = namesFuture || isTolerant(step) ? tolerant(dn, record.modifications) : record;
      return session.dialect.writes.view?.keep(step, inverse) ?? inverse;
    });
    return withMarksPutBack({ ...reversal, records }, present, marks);
  };
  const transitions = changes.map((change): Transition => {
    if (!present || !toRead.includes(change) || hidden.includes(change)) return { change };
    const before = valuesIn(withoutDeadLinks(session, present), change.description);
    // What a password becomes is the server's business.
    return { change, before, after: change.info.secret ? undefined : predict(change, schema, before) };
  });
  const stale = toRead.filter(
    ({ info, description }) => base && !sameValues(info, valuesIn(base, description), valuesIn(present, description)),
  );
  const revise = async (): Promise<Reversal> => {
    const written = await readPresent(session, dn, names, step);
    const seen = transitions.map(({ change, before, after }) => {
      const shown = written && valuesIn(written, change.description);
      // A replica may not have the change yet.
      const isStale =
        !shown ||
        (before && after && sameValues(change.info, shown, before) && session.dialect.writes.storesAsSent(dn));
      return { change, before, after: isStale ? after : shown };
    });
    return reverse(seen);
  };
  const rewrites = !session.dialect.writes.storesAsSent(dn) || transitions.some(isUnforeseeable);
  return {
    reversal: reverse(transitions),
    conflict: stale.length > 0 && !present ? GONE : conflictOver(stale.map(({ description }) => description)),
    assertion: assertionOn(session, present, markers),
    transitions,
    revise: present && rewrites ? revise : undefined,
  };
}

export async function prepareTolerant(
  session: Session,
  schema: Schema,
  step: StepOf<'modify'>,
  around: Circumstances,
): Promise<Prepared> {
  const modifications = await whatIsLeft(session, schema, step);
  if (modifications.length === 0) return { reversal: { records: [] }, instead: null };
  const instead = { ...step, modifications };
  return { ...(await prepareModify(session, schema, instead, around)), instead };
}
