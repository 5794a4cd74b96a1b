import { toBytes, toExactText } from '../../../shared/model/bytes';
import { formatRdn } from '../../../shared/model/dn';
import { childDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedAttribute, textsOf } from '../../../shared/model/entry';
import { namingValues } from '../../../shared/model/naming';
import type { Starter } from '../../../shared/model/starter';
import { literalPattern, suggestedValues } from '../../../shared/model/starter';
import type { Schema } from '../../../shared/schema/schema';
import { validateEntry } from '../../../shared/schema/validation';

// What is typed into the New entry form, and the entry that it makes.

/** Text as typed, or bytes from a file or from another entry. */
export type FormValue = string | Uint8Array;

export interface EntryForm {
  starter: Starter;
  parent: string;
  classes: string[];
  /** The attributes whose first values make the RDN. */
  naming: string[];
  /** Attributes on show beside the required ones. */
  chosen: string[];
  /** By attribute key. An attribute missing here takes the starter's suggestion. */
  values: Record<string, FormValue[]>;
}

export interface FormField {
  description: string;
  key: string;
  required: boolean;
  values: FormValue[];
}

/** What was typed stays, for the fields that the two starters share. */
export function formFor(starter: Starter, parent: string, values: EntryForm['values'] = {}): EntryForm {
  return { starter, parent, classes: starter.classes, naming: [starter.naming], chosen: starter.fields, values };
}

export function formLike(dn: string, attributes: SerializedAttribute[], parent: string, schema: Schema): EntryForm {
  const naming = namingValues(dn).map(({ type }) => type);
  const blank = new Set(naming.map((type) => schema.describe(type).key));
  const others = attributes.filter(({ description }) => schema.describe(description).key !== 'objectclass');
  const values: EntryForm['values'] = {};
  for (const attribute of others) {
    const { key, binary, personal } = schema.describe(attribute.description);
    if (!personal && !blank.has(key))
      values[key] = attribute.values.map((value) => (binary ? value : toExactText(value) || value));
  }
  const home = /^(.*\/)[^/]+$/.exec(textsOf({ attributes }, 'homeDirectory')[0] ?? '')?.[1];
  const starter: Starter = {
    title: 'Like this one',
    classes: textsOf({ attributes }, 'objectClass'),
    naming: naming[0] ?? 'cn',
    fields: [...naming, ...others.map(({ description }) => description)],
    freeNumber: textsOf({ attributes }, 'uidNumber').length > 0 ? 'uidNumber' : undefined,
    suggestions: { homeDirectory: home ? [`${literalPattern(home)}{uid}`] : [] },
  };
  return { ...formFor(starter, parent, values), ...(naming.length > 0 && { naming }) };
}

/** What the classes require, and the server does not fill in. */
function requiredOf(classes: string[], schema: Schema): string[] {
  const bare = Entry.from(
    { dn: '', attributes: [{ description: 'objectClass', values: classes.map(toBytes) }] },
    schema,
  );
  return validateEntry(bare)
    .filter(({ kind }) => kind === 'missing')
    .map(({ description }) => description);
}

export function fieldsOf({ starter, parent, classes, naming, chosen, values }: EntryForm, schema: Schema): FormField[] {
  const keyOf = (description: string): string => schema.describe(description).key;
  const required = [...naming, ...requiredOf(classes, schema)];
  const requiredKeys = new Set(required.map(keyOf));
  const typed = (attribute: string): string => {
    const first = values[keyOf(attribute)]?.[0];
    return typeof first === 'string' ? first : '';
  };
  const suggested = new Map(suggestedValues(starter, typed, parent).map(([name, text]) => [keyOf(name), text]));
  const isFromStarter = (description: string): boolean => starter.fields.includes(description);
  const shown = [...chosen.filter(isFromStarter), ...required, ...chosen];
  return [...new Map(shown.map((description) => [keyOf(description), description]))].map(([key, description]) => ({
    description,
    key,
    required: requiredKeys.has(key),
    values: values[key] ?? [suggested.get(key) ?? ''],
  }));
}

const bytesOf = (value: FormValue): Uint8Array => (typeof value === 'string' ? toBytes(value) : value);

/** Empty fields are left out. */
export function entryOf(form: EntryForm, schema: Schema): { dn: string; attributes: SerializedAttribute[] } {
  const fields = fieldsOf(form, schema);
  const firstOf = (type: string): FormValue =>
    fields.find(({ key }) => key === schema.describe(type).key)?.values[0] ?? '';
  const rdn = formatRdn(form.naming.map((type) => ({ type, value: bytesOf(firstOf(type)) })));
  const attributes = [{ description: 'objectClass', values: form.classes }, ...fields].map(
    ({ description, values }) => ({
      description,
      values: (values as FormValue[]).filter((value) => value !== '').map(bytesOf),
    }),
  );
  return { dn: childDn(rdn, form.parent), attributes: attributes.filter(({ values }) => values.length > 0) };
}
