import { toBytes, toText } from '../../../shared/model/bytes';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { parentDn, splitDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { holdsDns } from '../../../shared/model/matching';
import { namingValues } from '../../../shared/model/naming';
import { lastingNameOf } from '../../dialects/any-family';
import type { PlanStep } from '../../directory/apply/plan';
import { type PackedEntry, unpack } from '../../directory/entries/packed-entry';
import type { Comparison, Difference } from './comparison';

// An account that has another DN on the second side, and the same lasting name, is moved.

export interface Move {
  before: PackedEntry;
  after: PackedEntry;
}

const lastingName = (entry: PackedEntry): string | undefined => lastingNameOf(unpack(entry));

/** Among `candidates`, pairs removed and added leaves by that name. Each move is found under both its differences. */
export function findMoves(comparison: Comparison, candidates: Difference[]): Map<Difference, Move> {
  const parents = new Set(comparison.differences.map(({ key }) => parentDn(key)));
  const removed = new Map<string, Difference>();
  for (const difference of candidates) {
    const { kind, before, key } = difference;
    const name = kind === 'removed' && before && !parents.has(key) && lastingName(before);
    if (name) removed.set(name, difference);
  }
  const moves = new Map<Difference, Move>();
  for (const difference of removed.size > 0 ? candidates : []) {
    const { kind, after, key } = difference;
    if (kind !== 'added' || !after || parents.has(key)) continue;
    const source = removed.get(lastingName(after) ?? '');
    if (!source?.before || moves.has(source) || comparison.kindOf(source.before, after) === 'replaced') continue;
    const move = { before: source.before, after };
    moves.set(source, move).set(difference, move);
  }
  return moves;
}

export function moveStep({ before, after }: Move, names = WITHOUT_SCHEMA): PlanStep {
  const { rdn, parent } = splitDn(after.dn);
  const newSuperior = names.same(parent, parentDn(before.dn)) ? undefined : parent;
  return { type: 'moddn', dn: before.dn, newRdn: rdn, deleteOldRdn: true, newSuperior };
}

/** Gives an entry the naming value that the move leaves it with. */
export function rename(entry: Entry, { before, after }: Move): void {
  for (const { type, value } of namingValues(before.dn)) entry.get(type)?.remove(value);
  for (const { type, value } of namingValues(after.dn)) entry.ensure(type).add(value);
}

/** Has an entry's links follow the moved entries, as the server does. False if it has no such link. */
export function followMoves(entry: Entry, newDns: ReadonlyMap<string, string>): boolean {
  let hasFollowed = false;
  for (const attribute of newDns.size > 0 ? entry.attributes.filter(({ info }) => holdsDns(info)) : []) {
    for (const value of [...attribute.values]) {
      const dn = newDns.get(entry.schema.dnKey(toText(value)));
      if (dn === undefined) continue;
      attribute.remove(value);
      attribute.add(toBytes(dn));
      hasFollowed = true;
    }
  }
  return hasFollowed;
}
