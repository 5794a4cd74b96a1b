import { childDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedAttribute, type SerializedEntry } from '../../../shared/model/entry';
import { parseRdn } from '../../../shared/model/naming';
import { asSibling } from '../../../shared/model/siblings';
import { isSetByPeople } from '../../../shared/schema/role';
import { validateEntry } from '../../../shared/schema/validation';
import type { Session } from '../../connections/sessions/session';
import type { Add } from '../../dialects/interface/writes';
import { explainFirstPassword, protectFirstPassword } from '../accounts/first-password';
import type { ChangePlan } from '../apply/plan';
import { joinSteps } from '../groups/member-plans';
import { requireFreeNames, requireParent } from './destination';
import { numberWarnings } from './posix-numbers';

/** Without what a server writes itself. */
export function copyableContent(entry: Entry): Entry {
  const content = entry.clone();
  for (const { description, info } of entry.attributes) if (!isSetByPeople(info)) content.delete(description);
  return content;
}

export function addRecord(entry: Entry): Add {
  const withOption = ({ description, values }: SerializedAttribute): SerializedAttribute => {
    const { needsBinaryOption, options } = entry.schema.describe(description);
    return {
      description: needsBinaryOption && !options.includes('binary') ? `${description};binary` : description,
      values,
    };
  };
  return { type: 'add', dn: entry.dn, attributes: entry.serialize().attributes.map(withOption) };
}

/** What the schema objects to is a warning: the server has the last word. */
export async function planAdd(
  session: Session,
  { dn, attributes }: SerializedEntry,
  groups: readonly string[] = [],
): Promise<ChangePlan> {
  const { rdn, parent } = splitDn(dn);
  const name = parseRdn(rdn);
  const newDn = childDn(rdn, await requireParent(session, parent, rdn));
  // An ordered sibling may take a position that is in use: the others move down.
  if (!asSibling(newDn, session.info)) await requireFreeNames(session, [newDn]);

  const entry = new Entry(newDn, await session.schema());
  for (const { description, values } of attributes) for (const value of values) entry.ensure(description).add(value);
  for (const { type, value, ber } of name) if (!ber) entry.ensure(type).add(value);

  const warnings = validateEntry(entry).map(({ message }) => message);
  warnings.push(...(await numberWarnings(session, entry)));
  const passwordSteps = await protectFirstPassword(session, entry, warnings);
  const joins = await joinSteps(session, entry, groups);
  const add = addRecord(entry);
  return {
    title: `Add ${rdn}`,
    records: [add, ...[...passwordSteps, ...joins.steps].map((step) => ({ ...step, completes: add }))],
    warnings: [...warnings, ...joins.warnings],
    explain: explainFirstPassword(session),
  };
}
