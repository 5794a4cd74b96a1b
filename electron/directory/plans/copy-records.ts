import { parentDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { classesOf } from '../../../shared/model/naming';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { withLateLinks } from '../../dialects/late-links';
import type { PlanStep } from '../apply/plan';
import { addRecord } from './add';

/** The steps that add `copies`, which come parents first, in an order that lets them name one another. */
export function copyRecords(copies: readonly Entry[], schema: Schema, { dialect }: Session): PlanStep[] {
  // A server gives memberOf only to the members that exist when a group is added.
  const parents = new Set(copies.map(({ dn }) => schema.dnKey(parentDn(dn))));
  const canWait = (entry: Entry): boolean =>
    entryKind(classesOf(entry)) === 'group' && !parents.has(schema.dnKey(entry.dn));
  const ordered = [...copies.filter((entry) => !canWait(entry)), ...copies.filter(canWait)];
  return withLateLinks(dialect, schema, ordered.map(addRecord));
}
