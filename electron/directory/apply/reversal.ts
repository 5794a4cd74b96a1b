import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import { toBytes, toText } from '../../../shared/model/bytes';
import type { Ava } from '../../../shared/model/dn';
import { parentDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedAttribute } from '../../../shared/model/entry';
import { holdsDns } from '../../../shared/model/matching';
import {
  type ChangeRecord,
  type ModificationItem,
  modification,
  resultingDn,
} from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { orderDiffers } from '../../../shared/model/value-order';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import {
  type AttributeChange,
  between,
  mirrored,
  namesItsValues,
  sameValues,
  type Values,
} from '../entries/attribute-change';
import { identityOf } from '../entries/present-state';
import { asServerNeeds, isReplacedWhole } from '../entries/whole-values';
import type { PlanStep } from './plan';

/** How to take one step back, and how to tell that nobody has built on it since. */
export interface Reversal {
  records: ChangeRecord[];
  /** The values that a modify left, without `{n}`. Not kept where its inverse names all that matters. */
  left?: SerializedAttribute[];
  /** The server's identifier of an entry that was renamed or moved. */
  identity?: Uint8Array;
  /** What could not be read beforehand: attributes, or `*` for the whole entry. */
  unread?: string[];
}

export const WHOLE_ENTRY = '*';

export interface Transition {
  change: AttributeChange;
  /** Undefined where the attribute was not read. */
  before?: Values;
  after?: Values;
}

function restoresOrder(
  session: Session,
  dn: string,
  { info }: AttributeChange,
  before: Values,
  after: Values,
): boolean {
  if (before.length > LARGE_ATTRIBUTE || !(isConfigDn(dn) || session.dialect.writes.storesAsSent(dn))) return false;
  // Taking these out and putting them back sets the server to work, so it is not done merely to fill a gap in place.
  const hasEffects = holdsDns(info) || info.typeKey === 'objectclass' || isConfigDn(dn);
  return !hasEffects || orderDiffers(info, before, after);
}

/** The inverse for an attribute that does not take the plain one. */
function writtenBack(
  { dialect }: Session,
  { description, info }: AttributeChange,
  before: Values,
  after: Values,
): ModificationItem[] | undefined {
  if (!dialect.writes.findsMovedLink(info))
    return sameValues(info, before, after) ? [] : [modification('replace', description, before)];
  const writeBack = dialect.writes.writeBack(info);
  if (!writeBack) return undefined;
  const text = before[0] && !sameValues(info, before, after) ? writeBack(toText(before[0])) : undefined;
  return text === undefined ? [] : [modification('replace', description, [toBytes(text)])];
}

export function reverseModify(session: Session, schema: Schema, dn: string, transitions: Transition[]): Reversal {
  const left: SerializedAttribute[] = [];
  const unread: string[] = [];
  const modifications = transitions.flatMap(({ change, before, after }) => {
    const { description, info } = change;
    // An attribute that shows no value before or after may as well be hidden, as passwords mostly are.
    const isHidden = before?.length === 0 && after?.length === 0;
    if (!before || !after || isHidden) {
      if (namesItsValues(change) && !info.secret) return mirrored(change);
      if (!isHidden || change.modifications.some(({ attribute }) => attribute.values.length)) unread.push(description);
      return [];
    }
    const inverse =
      writtenBack(session, change, before, after) ??
      between(change, schema, [after, before], restoresOrder(session, dn, change, before, after));
    const isEnough =
      after.length > LARGE_ATTRIBUTE &&
      !isReplacedWhole(session.dialect, dn, info) &&
      namesItsValues({ ...change, modifications: inverse });
    if (inverse.length > 0 && !isEnough) left.push({ description, values: [...after] });
    const changed = new Entry(dn, schema);
    changed.set(description, after);
    return asServerNeeds(session.dialect, changed, inverse);
  });
  return {
    records: modifications.length > 0 ? [{ type: 'modify', dn, modifications }] : [],
    left,
    unread: unread.length > 0 ? unread : undefined,
  };
}

/** `before` holds the attributes of the new RDN. */
export function reverseMove(record: ChangeRecord & { type: 'moddn' }, schema: Schema, before?: Entry): Reversal {
  const { rdn, parent } = splitDn(before?.dn ?? record.dn);
  const dn = resultingDn(record);
  const key = ({ type, value }: Ava): string => `${schema.describe(type).key}=${schema.describe(type).matchKey(value)}`;
  const old = new Set(namingValues(record.dn).map(key));
  const taken = namingValues(dn).filter((ava) => !old.has(key(ava)));
  const gained = taken.filter(({ type, value }) => !before?.get(type)?.contains(value));
  const deleteOldRdn = taken.length === 0 ? record.deleteOldRdn : gained.length === taken.length;
  const newSuperior = schema.names.same(parentDn(dn), parent) ? undefined : parent;
  const records: ChangeRecord[] = [{ type: 'moddn', dn, newRdn: rdn, deleteOldRdn, newSuperior }];
  if (!deleteOldRdn && gained.length > 0) {
    const modifications = gained.map(({ type, value }) => modification('delete', type, [value]));
    records.push({ type: 'modify', dn: record.dn, modifications });
  }
  return { records, identity: identityOf(before) };
}

/** The records of a reversal, marked for `restorable`. */
export function inverseSteps({ records }: Pick<Reversal, 'records'>): PlanStep[] {
  return records[0]?.type === 'modify' ? records.map((record) => ({ ...record, takesBackEdit: true })) : records;
}
