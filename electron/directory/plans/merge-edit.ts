import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import type { ConflictChoice, ValueConflict } from '../../../shared/ipc/plan';
import { identityKey } from '../../../shared/model/diff';
import { splitDn } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import type { ModificationItem } from '../../../shared/model/modification';
import { orderDiffers } from '../../../shared/model/value-order';
import type { Session } from '../../connections/sessions/session';
import { editWarnings } from '../../dialects/any-family';
import type { ChangePlan } from '../apply/plan';
import {
  type AttributeChange,
  between,
  changesByAttribute,
  namesItsValues,
  predict,
  sameValues,
  type Values,
  valuesIn,
} from '../entries/attribute-change';
import { readPresent, stillToDo } from '../entries/present-state';
import { asServerNeeds, isReplacedWhole } from '../entries/whole-values';
import { valueConflict } from './value-conflict';

/** An edit of `entry`, which holds only while the attributes that it touches are as they were read. */
export function planEdit(entry: Entry, modifications: ModificationItem[]): ChangePlan {
  const base = new Entry(entry.dn, entry.schema);
  for (const { attribute } of modifications) {
    const held = entry.get(attribute.description);
    if (held) base.put(held);
  }
  return {
    title: `Edit ${splitDn(entry.dn).rdn}`,
    records: [{ type: 'modify', dn: entry.dn, modifications, base: base.serialize() }],
    warnings: editWarnings(base, modifications),
  };
}

/** Their values, less those that I removed, with those that I added. */
function bothChanges({ info }: AttributeChange, base: Values, theirs: Values, mine: Values): Values | undefined {
  if (info.singleValue || info.ordering || info.secret || orderDiffers(info, base, mine)) return undefined;
  const key = identityKey(info);
  const [inBase, inMine] = [new Set(base.map(key)), new Set(mine.map(key))];
  const kept = theirs.filter((value) => !inBase.has(key(value)) || inMine.has(key(value)));
  const taken = new Set(kept.map(info.matchKey));
  const both = [...kept, ...mine.filter((value) => !inBase.has(key(value)) && !taken.has(info.matchKey(value)))];
  return sameValues(info, both, mine) || sameValues(info, both, theirs) ? undefined : both;
}

/**
 * Fits an edit of `read` to the entry as it is now. Gives every attribute that both sides changed unless each has a
 * choice, and else the plan, if anything is left to do.
 */
export async function mergeEdit(
  session: Session,
  read: Entry,
  modifications: ModificationItem[],
  choices: readonly ConflictChoice[],
): Promise<{ conflicts?: ValueConflict[]; plan?: ChangePlan }> {
  const { dn, schema } = read;
  const changes = changesByAttribute(modifications, schema);
  const large = changes.filter(
    (one) =>
      namesItsValues(one) &&
      !isReplacedWhole(session.dialect, dn, one.info) &&
      valuesIn(read, one.description).length > LARGE_ATTRIBUTE,
  );
  const names = changes.filter((change) => !large.includes(change)).map(({ description }) => description);
  const present = await readPresent(session, dn, names);
  if (!present) throw inputError('Someone has deleted or moved this entry.', 'Your changes are still shown here.');

  const conflicts: ValueConflict[] = [];
  const merged: ModificationItem[] = [];
  let isSettled = true;
  for (const change of changes) {
    const { description, info } = change;
    if (large.includes(change)) {
      present.put(read.ensure(description));
      merged.push(...(await stillToDo(session, dn, change)));
      continue;
    }
    const [base, theirs] = [valuesIn(read, description), valuesIn(present, description)];
    const mine = predict(change, schema, base);
    if (!mine || sameValues(info, base, theirs)) {
      merged.push(...change.modifications);
      continue;
    }
    const keepOrder = orderDiffers(info, base, mine);
    const versions = { base, theirs, mine, both: bothChanges(change, base, theirs, mine) };
    let keep: ConflictChoice['keep'] | undefined = 'mine';
    if (!sameValues(info, theirs, mine)) {
      const conflict = valueConflict(description, info, versions);
      conflicts.push(conflict);
      keep = choices.find(({ digest }) => digest === conflict.digest)?.keep;
    }
    const wanted = keep && versions[keep];
    if (wanted) merged.push(...between(change, schema, [theirs, wanted], keepOrder));
    else isSettled = false;
  }
  if (!isSettled) return { conflicts };
  return merged.length > 0 ? { plan: planEdit(present, asServerNeeds(session.dialect, present, merged)) } : {};
}
