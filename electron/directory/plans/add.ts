import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import type { Template } from '../../../shared/ipc/operations';
import type { Attribute } from '../../../shared/model/attribute';
import { detached, toText } from '../../../shared/model/bytes';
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
import { readEntry } from '../entries/read-entry';
import { requireFreeNames, requireParent } from './destination';
import { isNumberInUse } from './free-number';

/** A referral's `ref` is operational, and yet all there is to it. */
export const COPIED_ATTRIBUTES = ['*', 'ref'];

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

export async function readTemplate(session: Session, dn: string): Promise<Template> {
  const [read, schema] = await Promise.all([readEntry(session, dn, COPIED_ATTRIBUTES), session.schema()]);
  const attributes = copyableContent(Entry.from(read, schema)).attributes.filter(({ info }) => !info.secret);
  const fits = ({ size }: Attribute): boolean => size <= LARGE_ATTRIBUTE;
  return {
    attributes: attributes
      .filter(fits)
      .map(({ description, values }) => ({ description, values: values.map(detached) })),
    leftOut: attributes.filter((attribute) => !fits(attribute)).map(({ description }) => description),
  };
}

/** What the schema objects to is a warning: the server has the last word. */
export async function planAdd(session: Session, { dn, attributes }: SerializedEntry): Promise<ChangePlan> {
  const { rdn, parent } = splitDn(dn);
  const name = parseRdn(rdn);
  const newDn = childDn(rdn, await requireParent(session, parent, rdn));
  // An ordered sibling may take a position that is in use: the others move down.
  if (!asSibling(newDn, session.info)) await requireFreeNames(session, [newDn]);

  const entry = new Entry(newDn, await session.schema());
  for (const { description, values } of attributes) for (const value of values) entry.ensure(description).add(value);
  for (const { type, value, ber } of name) if (!ber) entry.ensure(type).add(value);

  const warnings = validateEntry(entry).map(({ message }) => message);
  const [uidNumber] = entry.get('uidNumber')?.values.map(toText) ?? [];
  if (uidNumber && (await isNumberInUse(session, newDn, 'uidNumber', uidNumber))) {
    warnings.push(`Another entry has uidNumber ${uidNumber} already.`);
  }
  const passwordSteps = await protectFirstPassword(session, entry, warnings);
  return {
    title: `Add ${rdn}`,
    records: [addRecord(entry), ...passwordSteps],
    warnings,
    explain: explainFirstPassword(session),
  };
}
