import type { BulkEdit } from '../../../shared/ipc/bulk-edit';
import { diffEntries } from '../../../shared/model/diff';
import { splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { modification } from '../../../shared/model/modification';
import { countEntries, firstFew } from '../../../shared/model/wording';
import { type AttributeInfo, isAttributeDescription } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { mayBeHidden } from '../entries/hidden-values';
import { isKnownEmpty } from '../entries/present-state';
import { readEntryIfPresent } from '../entries/read-entry';
import { asServerNeeds } from '../entries/whole-values';
import { ValueTemplate } from './value-template';

const READS_AT_ONCE = 32;
const NAMED_IN_WARNING = 3;

interface PreparedEdit extends Omit<BulkEdit, 'values'> {
  info: AttributeInfo;
  templates: ValueTemplate[];
}

function prepare({ operation, attribute, values }: BulkEdit, schema: Schema): PreparedEdit {
  if (!isAttributeDescription(attribute)) throw inputError(`"${attribute}" is not an attribute name.`);
  const info = schema.describe(attribute);
  if (info.readOnly) throw inputError(`${attribute} is kept by the server, so it cannot be changed.`);
  if (operation !== 'remove' && values.length === 0) throw inputError(`Enter a value for ${attribute}.`);
  return { operation, attribute, info, templates: values.map((text) => new ValueTemplate(text, info, schema)) };
}

/** `remark` takes what the user should hear about this entry. */
async function stepFor(
  session: Session,
  base: SerializedEntry,
  edits: PreparedEdit[],
  schema: Schema,
  remark: (text: string) => void,
): Promise<PlanStep | undefined> {
  const before = Entry.from(base, schema);
  const references = [...new Set(edits.flatMap(({ templates }) => templates.flatMap((one) => one.references)))];
  const after = before.clone();
  const unread = [];
  for (const { operation, attribute, info, templates } of edits) {
    const values = templates.flatMap((template) => template.fill(before) ?? []);
    if (values.length < templates.length) {
      const missing = references.filter((name) => !before.get(name));
      remark(`Left out, for lack of text in ${(missing.length > 0 ? missing : references).join(' and ')}`);
      return undefined;
    }
    // One may be allowed to write what one may not read, as with most passwords.
    const isUnseen = operation !== 'add' && !after.get(attribute);
    const isHidden = async (): Promise<boolean> =>
      operation === 'replace'
        ? mayBeHidden(session, base.dn, attribute)
        : !(await isKnownEmpty(session, base.dn, attribute));
    if (isUnseen && (info.secret || (await isHidden()))) {
      unread.push(modification(operation === 'remove' && values.length ? 'delete' : 'replace', attribute, values));
      continue;
    }
    const target = after.ensure(attribute);
    if (operation === 'replace' || values.length === 0) target.clear();
    if (operation === 'remove') target.removeAll(values);
    else for (const value of values) if (!target.contains(value)) target.add(value);
  }
  const modifications = [...unread, ...asServerNeeds(session.dialect, before, diffEntries(before, after))];
  if (modifications.length === 0) {
    remark('Nothing to change');
    return undefined;
  }
  for (const name of references) if ((before.get(name)?.size ?? 0) > 1) remark(`The first of several ${name} is used`);
  return { type: 'modify', dn: base.dn, modifications, base };
}

function toWarning([remark, dns]: [string, string[]]): string {
  const names = firstFew(dns, NAMED_IN_WARNING, (dn) => splitDn(dn).rdn);
  return `${remark}: ${countEntries(dns.length)} (${names}).`;
}

/** Reads each entry afresh, and changes only the values that differ from what is wanted. */
export async function planBulkEdit(
  session: Session,
  dns: readonly string[],
  wanted: readonly BulkEdit[],
  { signal, progress }: { signal?: AbortSignal; progress?(done: number): void } = {},
): Promise<ChangePlan> {
  const schema = await session.schema();
  const edits = wanted.map((edit) => prepare(edit, schema));
  const changed = [...new Set(edits.map(({ attribute }) => attribute))];
  const attributes = [
    ...new Set([...changed, ...edits.flatMap(({ templates }) => templates.flatMap((one) => one.references))]),
  ];
  const unique = [...schema.names.byKey(dns).values()];
  const records: PlanStep[] = [];
  const remarks = new Map<string, string[]>();
  for (let start = 0; start < unique.length; start += READS_AT_ONCE) {
    const batch = unique.slice(start, start + READS_AT_ONCE);
    const entries = await Promise.all(batch.map((dn) => readEntryIfPresent(session, dn, attributes, signal)));
    const planned = await Promise.all(
      entries.map(async (entry) => {
        const texts = entry ? [] : ['Not found any more'];
        return {
          texts,
          step: entry && (await stepFor(session, entry, edits, schema, (text) => void texts.push(text))),
        };
      }),
    );
    for (const [index, { texts, step }] of planned.entries()) {
      const dn = batch[index] as string;
      for (const text of texts) if (!remarks.get(text)?.push(dn)) remarks.set(text, [dn]);
      if (step) records.push(step);
    }
    progress?.(start + batch.length);
  }
  const title = `Edit ${changed.join(', ')} of ${countEntries(records.length)}`;
  const asTyped = edits
    .filter(({ info, operation }) => info.secret && operation !== 'remove')
    .map(({ attribute }) => `${attribute} is sent as typed: Larch does not hash it.`);
  return { title, records, warnings: [...asTyped, ...[...remarks].map(toWarning)] };
}
