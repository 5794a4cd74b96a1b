import { toText } from '../../../shared/model/bytes';
import { dnKey, parentDn } from '../../../shared/model/dn-path';
import { holdsDns } from '../../../shared/model/matching';
import type { Schema } from '../../../shared/schema/schema';
import type { Dialect } from '../../dialects/interface/dialect';
import type { Add } from '../../dialects/interface/writes';
import { withLateLinks } from '../../dialects/late-links';
import { isConfigDn } from '../../dialects/settings';
import { onlyLinksTo } from './dropped-links';
import type { PlanStep } from './plan';

/** Chains of links that are longer than this are treated like cycles. */
const MAX_ROUNDS = 20;

const keyOf = (value: Uint8Array): string => dnKey(toText(value));

export function linkedFirst(adds: Add[], schema: Schema): Add[] {
  let waiting = adds.map((add) => {
    const key = dnKey(add.dn);
    const links = add.attributes.flatMap(({ description, values }) =>
      holdsDns(schema.describe(description)) ? values : [],
    );
    return { add, key, needs: [parentDn(key), ...links.map(keyOf).filter((link) => link !== key)] };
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

/**
 * Has entries come back before those that link to them, so that a server which keeps memberOf sees each member.
 * Where the server refuses a link to a missing entry, cycles are closed afterwards.
 */
export function restorable(records: readonly PlanStep[], schema: Schema, dialect: Dialect): PlanStep[] {
  const parts: PlanStep[][] = [];
  let adds: Add[] = [];
  let relinks: PlanStep[] = [];
  const endRun = (): void => {
    if (adds.length === 0) return;
    parts.push(withLateLinks(dialect, schema, linkedFirst(adds, schema).map(dialect.writes.addingBack)), relinks);
    adds = [];
    relinks = [];
  };
  for (const record of records) {
    const last = adds.at(-1);
    if (record.type === 'add' && !isConfigDn(record.dn)) adds.push(record);
    else if (last && onlyLinksTo(record, last.dn)) relinks.push(record);
    else {
      endRun();
      parts.push([record]);
    }
  }
  endRun();
  return parts.flat();
}
