import type { Picks } from '../../../shared/ipc/compare';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import { textsOf } from '../../../shared/model/entry';
import { ControlOid } from '../../../shared/model/oids';
import type { Add } from '../../dialects/interface/writes';
import type { PlanStep } from '../../directory/apply/plan';
import { linkedFirst } from '../../directory/apply/restorable';
import { type PackedEntry, unpack } from '../../directory/entries/packed-entry';
import type { Comparison, Difference } from './comparison';
import { findMoves, followMoves, type Move, moveStep, rename } from './moves';

const EVERYTHING: Picks = { all: true, toggled: [], leftAlone: [] };

/** Those picked, and those that they cannot do without: an add needs its parents, and a delete its children. */
export function pickedDifferences(
  { differences }: Comparison,
  { all, toggled }: Picks,
): { picked: Set<Difference>; pulledIn: number } {
  const flipped = new Set(toggled);
  const picked = new Set(differences.filter((_, index) => all !== flipped.has(index)));
  const asked = picked.size;
  const byKey = new Map(differences.map((difference) => [difference.key, difference]));
  for (const difference of picked) {
    const parent = byKey.get(parentDn(difference.key));
    if (difference.kind === 'added' && parent?.kind === 'added') picked.add(parent);
  }
  for (const difference of differences) {
    const parent = byKey.get(parentDn(difference.key));
    if (parent && picked.has(parent) && difference.before && isDeleted(parent)) picked.add(difference);
  }
  return { picked, pulledIn: picked.size - asked };
}

const isDeleted = ({ kind }: Difference): boolean => kind === 'removed' || kind === 'replaced';

/** Without ManageDsaIT, a server answers a change to a referral entry with the referral. */
function target(entry: PackedEntry): Pick<PlanStep, 'dn' | 'controls' | 'base'> {
  const base = unpack(entry);
  const isReferral = textsOf(base, 'objectClass').some((name) => name.toLowerCase() === 'referral');
  return { dn: entry.dn, base, ...(isReferral && { controls: [{ oid: ControlOid.manageDsaIt, critical: false }] }) };
}

/** Deletes come last, because a server that keeps references intact would otherwise change values before Larch does. */
export function* changesOf(comparison: Comparison, picks = EVERYTHING): Generator<PlanStep> {
  const { schema, dialect, differences } = comparison;
  const { picked } = pickedDifferences(comparison, picks);
  const chosen = differences.filter((difference) => picked.has(difference));
  const inTheWay = new Set<string>();
  for (const { key, kind } of chosen) if (kind === 'replaced' || inTheWay.has(parentDn(key))) inTheWay.add(key);
  const moved = findMoves(
    comparison,
    chosen.filter(({ key }) => !inTheWay.has(key)),
  );
  const staying = chosen.filter((difference) => !moved.has(difference));
  const moves = [...new Set(moved.values())];
  const newDns = new Map(moves.map(({ before, after }) => [schema.dnKey(before.dn), after.dn]));
  const destinations = new Set(moves.flatMap(({ after }) => lineage(schema.dnKey(after.dn))));
  function* deletes(early: boolean): Generator<PlanStep> {
    for (const difference of staying.toReversed()) {
      const { before, key } = difference;
      if (before && isDeleted(difference) && inTheWay.has(key) === early) yield { type: 'delete', ...target(before) };
    }
  }

  function* modify({ before, after }: Move, difference?: Difference): Generator<PlanStep> {
    const present = comparison.open(before);
    if (!difference) rename(present, { before, after });
    const isAsRead = !followMoves(present, newDns) && difference !== undefined;
    const spared = picks.leftAlone
      .filter(({ index }) => differences[index] === difference)
      .map(({ name }) => schema.describe(name).key);
    const modifications = comparison
      .modifications(present, comparison.open(after))
      .filter(({ attribute }) => !spared.includes(schema.describe(attribute.description).key));
    if (modifications.length === 0) return;
    yield { type: 'modify', ...(isAsRead ? target(before) : { dn: (difference ? before : after).dn }), modifications };
  }
  function* adds(early: boolean): Generator<Add> {
    for (const { kind, key, after } of staying) {
      if (after && kind !== 'changed' && destinations.has(key) === early)
        yield { type: 'add', ...comparison.open(after).serialize() };
    }
  }

  yield* deletes(true);
  yield* adds(true);
  yield* moves.map((move) => moveStep(move, schema.names));
  const added = [...adds(false)];
  yield* added.some((add) => dialect?.links.checkedIn(add, schema).length) ? linkedFirst(added, schema) : added;
  for (const move of moves) yield* modify(move);
  for (const difference of staying) {
    const { kind, before, after } = difference;
    if (kind === 'changed' && before && after) yield* modify({ before, after }, difference);
  }
  yield* deletes(false);
}
