import { parentDn, rdnLabel } from '../../../shared/model/dn-path';
import { unlessRefused } from '../../../shared/model/failure';
import { resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { isTolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import { IDENTITY_ATTRIBUTES } from '../../dialects/role-hints';
import { isConfigDn } from '../../dialects/settings';
import { readPresent } from '../entries/present-state';
import { collectStored } from '../search/collect-entries';
import { serverOf } from '../search/server-view';
import type { PlanStep, StepOf } from './plan';
import { prepareDelete } from './prepare-delete';
import { prepareModify, prepareTolerant } from './prepare-modify';
import type { Circumstances, Prepared } from './prepared';
import { type Reversal, reverseMove } from './reversal';

function prepareAdd(session: Session, step: PlanStep, dn: string): Prepared {
  if (session.dialect.writes.whyLasting(step)) return { reversal: { records: [] } };
  const deleting = (name: string): Reversal => ({ records: [{ type: 'delete', dn: name }] });
  if (!isConfigDn(dn)) return { reversal: deleting(dn) };
  // The server gives an ordered sibling its `{n}`, appending it unless the index that was asked for is in range.
  const bare = (name: string): string =>
    rdnLabel(name)
      .value.replace(/\{-?\d+\}/, '')
      .toLowerCase();
  const revise = async (): Promise<Reversal> => {
    const siblings = await collectStored(session, { base: parentDn(dn), scope: 'one', attributes: ['1.1'] });
    const alike = siblings.map((sibling) => sibling.dn).filter((name) => bare(name) === bare(dn));
    return deleting(alike.find((name) => session.names.same(name, dn)) ?? alike.at(-1) ?? dn);
  };
  return { reversal: deleting(dn), revise };
}

async function prepareMove(session: Session, schema: Schema, step: StepOf<'moddn'>): Promise<Prepared> {
  const names = [...namingValues(resultingDn(step)).map(({ type }) => type), ...IDENTITY_ATTRIBUTES];
  return { reversal: reverseMove(step, schema, await readPresent(session, step.dn, names).catch(unlessRefused)) };
}

/** Reads no more of the step's entry than its inverse and its conflict check need. */
export async function prepare(
  session: Session,
  schema: Schema,
  step: PlanStep,
  around: Circumstances,
): Promise<Prepared> {
  switch (step.type) {
    case 'add':
      return prepareAdd(session, step, step.dn);
    case 'modify': {
      const revived = madeBy(step);
      if (revived !== undefined)
        return (await session.dialect.restore.isRevived?.(serverOf(session), step))
          ? { reversal: { records: [] }, instead: null }
          : prepareAdd(session, step, revived);
      return (isTolerant(step) ? prepareTolerant : prepareModify)(session, schema, step, around);
    }
    case 'delete':
      return prepareDelete(session, schema, step, around);
    case 'moddn':
      return prepareMove(session, schema, step);
  }
}
