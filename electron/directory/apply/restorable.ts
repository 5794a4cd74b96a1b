import { toBytes, toText } from '../../../shared/model/bytes';
import { dnKey, parentDn } from '../../../shared/model/dn-path';
import { holdsDns } from '../../../shared/model/matching';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import { AccountControl } from '../../../shared/values/ad-flags';
import type { Quirks } from '../../connections/quirks';
import { onlyLinksTo } from './dropped-links';
import { isConfigDn } from './places';
import type { PlanStep } from './plan';

export type Add = Extract<PlanStep, { type: 'add' }>;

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

/** Moves each link to an entry that is not there yet into a modify at the end. */
function withLateLinks(adds: Add[], schema: Schema): PlanStep[] {
  const missing = new Set(adds.map(({ dn }) => dnKey(dn)));
  const late: PlanStep[] = [];
  const early = adds.map((add): PlanStep => {
    const modifications: ModificationItem[] = [];
    const attributes = add.attributes.filter(({ description, values }) => {
      const isLate = holdsDns(schema.describe(description)) && values.some((value) => missing.has(keyOf(value)));
      if (isLate) modifications.push(modification('add', description, values));
      return !isLate;
    });
    missing.delete(dnKey(add.dn));
    if (modifications.length > 0) late.push({ type: 'modify', dn: add.dn, modifications });
    return { ...add, attributes };
  });
  return early.concat(late);
}

/** Active Directory takes no enabled account without a password, and shows none. */
function disabled(step: Add): Add {
  const attributes = step.attributes.map(({ description, values }) => ({
    description,
    values: /^userAccountControl$/i.test(description)
      ? values.map((value) => toBytes(String(Number(toText(value)) | AccountControl.disabled)))
      : values,
  }));
  return { ...step, attributes };
}

/**
 * Has entries come back before those that link to them, so that a server which keeps memberOf sees each member.
 * Active Directory refuses a link to a missing entry, so cycles are closed afterwards.
 */
export function restorable(records: readonly PlanStep[], schema: Schema, quirks: Quirks): PlanStep[] {
  const parts: PlanStep[][] = [];
  let adds: Add[] = [];
  let relinks: PlanStep[] = [];
  const endRun = (): void => {
    if (adds.length === 0) return;
    const ordered = linkedFirst(adds, schema);
    const safe = quirks.hasSecurityPrincipals ? ordered.map(disabled) : ordered;
    parts.push(quirks.checksLinks ? withLateLinks(safe, schema) : safe, relinks);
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
