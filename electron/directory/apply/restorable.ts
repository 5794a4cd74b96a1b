import { bytesEqual } from '../../../shared/model/bytes';
import { lineage, parentDn, rebaseDn } from '../../../shared/model/dn-path';
import { type SerializedAttribute, valuesOf } from '../../../shared/model/entry';
import { namesByDn, targetOf } from '../../../shared/model/links';
import {
  type ChangeRecord,
  type ModificationItem,
  modification,
  type RecordOf,
  resultingDn,
} from '../../../shared/model/modification';
import { isTolerant, tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Dialect } from '../../dialects/interface/dialect';
import type { Add } from '../../dialects/interface/writes';
import { withLateLinks } from '../../dialects/late-links';
import { isConfigDn } from '../../dialects/settings';
import { byHolding, type Link } from '../links/link';
import type { PlanStep } from './plan';
import { inRequests } from './request-size';

/** Chains of links that are longer than this are treated like cycles. */
const MAX_ROUNDS = 20;

function targetsIn(attributes: readonly SerializedAttribute[], schema: Schema): string[] {
  return attributes.flatMap(({ description, values }) => {
    const info = schema.describe(description);
    return namesByDn(info) ? values.map((value) => schema.dnKey(targetOf(info, value))) : [];
  });
}

/** Parents before their children, and entries before those that link to them, as far as cycles allow. */
export function linkedFirst(adds: Add[], schema: Schema): Add[] {
  let waiting = adds.map((add) => {
    const key = schema.dnKey(add.dn);
    return { add, key, needs: [parentDn(key), ...targetsIn(add.attributes, schema).filter((link) => link !== key)] };
  });
  const missing = new Set(waiting.map(({ key }) => key));
  const ordered: Add[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    waiting = waiting.filter(({ add, key, needs }) => {
      if (needs.some((need) => missing.has(need))) return true;
      ordered.push(add);
      missing.delete(key);
      return false;
    });
  }
  return ordered.concat(waiting.map(({ add }) => add));
}

/** The link that a record puts back, if that is all it does. */
export function asRelink(record: RecordOf<'modify'>): (Link & { anew: boolean }) | undefined {
  const last = record.modifications.at(-1);
  const [value, ...more] = last?.attribute.values ?? [];
  if (last?.operation !== 'add' || !value || more.length > 0) return undefined;
  const isSame = ({ attribute }: ModificationItem): boolean =>
    attribute.values.length === 1 && bytesEqual(attribute.values[0] as Uint8Array, value);
  const anew = record.modifications.length > 1;
  return record.modifications.every(isSame)
    ? { holder: record.dn, description: last.attribute.description, value, anew }
    : undefined;
}

/** One modify for each attribute of each holder, without the links that `adds` bring along. */
function gathered(links: (Link & { anew: boolean })[], adds: readonly Add[], schema: Schema): ChangeRecord[] {
  const added = new Map(adds.map((add) => [schema.dnKey(add.dn), add]));
  return byHolding(links, schema).flatMap(({ holder, description, links: own }) => {
    const { matchKey } = schema.describe(description);
    const add = added.get(schema.dnKey(holder));
    const seen = new Set(add ? valuesOf(add, description).map(matchKey) : []);
    const fresh = own.filter(({ value }) => !seen.has(matchKey(value)) && seen.add(matchKey(value)));
    const modifications = [
      modification(
        'delete',
        description,
        fresh.flatMap(({ anew, value }) => (anew && !add ? [value] : [])),
      ),
      modification(
        'add',
        description,
        fresh.map(({ value }) => value),
      ),
    ].filter(({ attribute }) => attribute.values.length > 0);
    return modifications.length > 0 ? [tolerant(holder, modifications)] : [];
  });
}

/** Adds that stand together, and the tolerant modifies among them, as the server takes them. */
function bringingBack(adds: Add[], followers: RecordOf<'modify'>[], schema: Schema, dialect: Dialect): ChangeRecord[] {
  const steps = linkedFirst(adds, schema).map((add) => dialect.restore.steps(add, schema));
  const firsts = withLateLinks(
    dialect,
    schema,
    steps.map(({ first }) => first),
  );
  // A relink that another follower depends on keeps its place.
  const isOrdered = new Set(followers.flatMap((record, index) => (asRelink(record) ? [] : [index - 1, index])));
  const [ordered, links] = [
    followers.filter((_, index) => isOrdered.has(index)),
    followers.filter((_, index) => !isOrdered.has(index)),
  ];
  return [
    ...firsts,
    ...steps.flatMap(({ later }) => later),
    ...ordered,
    ...gathered(
      links.flatMap((record) => asRelink(record) ?? []),
      adds,
      schema,
    ),
  ];
}

/** A link that was mended after a rename is put right after the rename back: a server keeps `memberOf` only for what exists. */
function followsRename(record: ChangeRecord, next: ChangeRecord | undefined, schema: Schema): boolean {
  if (!isTolerant(record) || next?.type !== 'moddn') return false;
  const added = record.modifications.flatMap(({ operation, attribute }) => (operation === 'add' ? attribute : []));
  const top = schema.dnKey(resultingDn(next));
  return targetsIn(added, schema).some((key) => lineage(key).includes(top));
}

/** The inverses of a plan's records, last first, in the order and the form in which the server takes them. */
export function restorable(records: readonly PlanStep[], schema: Schema, dialect: Dialect): PlanStep[] {
  const parts: PlanStep[][] = [];
  let adds: Add[] = [];
  let followers: RecordOf<'modify'>[] = [];
  let tolerated: RecordOf<'modify'>[] = [];
  const endRun = (): void => {
    if (adds.length > 0) parts.push(bringingBack(adds, followers, schema, dialect));
    [adds, followers] = [[], []];
  };
  const release = (next?: PlanStep): void => {
    const moved = (record: RecordOf<'modify'>): PlanStep =>
      next && schema.names.isWithin(record.dn, next.dn)
        ? { ...record, dn: rebaseDn(record.dn, next.dn, resultingDn(next)) }
        : record;
    const after = tolerated.filter((record) => followsRename(record, next, schema));
    parts.push(
      tolerated.filter((record) => !after.includes(record)),
      next ? [next] : [],
      after.map(moved),
    );
    tolerated = [];
  };
  for (const record of records) {
    if (record.type === 'add' && !isConfigDn(record.dn)) {
      if (tolerated.length > 0) {
        endRun();
        release();
      }
      adds.push(record);
    } else if (!isTolerant(record)) {
      endRun();
      release(record);
    } else if (adds.length > 0 && !record.takesBackEdit && tolerated.length === 0) followers.push(record);
    else tolerated.push(record);
  }
  endRun();
  release();
  return parts.flat().flatMap((record) => (record.base || isConfigDn(record.dn) ? record : inRequests(record)));
}
