import { toBytes, toExactText } from '../../../shared/model/bytes';
import { formatRdn } from '../../../shared/model/dn';
import { childDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedAttribute, textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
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

/** The attributes of a model that belong to it alone, beside those that name it. */
export function personalIn(dn: string, attributes: SerializedAttribute[], schema: Schema): string[] {
  const naming = namingValues(dn).map(({ type }) => schema.describe(type).key);
  const [uidNumber, gidNumber] = ['uidNumber', 'gidNumber'].map((name) => textsOf({ attributes }, name)[0]);
  // That of a group, or of an account's own group.
  const ownsGid = gidNumber === uidNumber || entryKind(textsOf({ attributes }, 'objectClass')) === 'group';
  return attributes
    .map(({ description }) => description)
    .filter((description) => {
      const { key, personal } = schema.describe(description);
      return !naming.includes(key) && (personal || (ownsGid && key === 'gidnumber'));
    });
}

export function formLike(
  dn: string,
  attributes: SerializedAttribute[],
  parent: string,
  schema: Schema,
  password?: string,
): EntryForm {
  const naming = namingValues(dn).map(({ type }) => type);
  const blank = new Set([...naming, ...personalIn(dn, attributes, schema)].map((type) => schema.describe(type).key));
  const others = attributes.filter(({ description }) => schema.describe(description).key !== 'objectclass');
  const values: EntryForm['values'] = {};
  for (const attribute of others) {
    const { key, binary } = schema.describe(attribute.description);
    if (!blank.has(key)) values[key] = attribute.values.map((value) => (binary ? value : toExactText(value) || value));
  }
  const home = /^(.*\/)[^/]+$/.exec(textsOf({ attributes }, 'homeDirectory')[0] ?? '')?.[1];
  const realm = /@[^@]+$/.exec(textsOf({ attributes }, 'userPrincipalName')[0] ?? '')?.[0];
  const descriptions = others.map(({ description }) => description);
  const isBlank = (description: string): boolean => blank.has(schema.describe(description).key);
  const starter: Starter = {
    title: 'Like this one',
    classes: textsOf({ attributes }, 'objectClass'),
    naming: naming[0] ?? 'cn',
    // What must be typed comes first.
    fields: [...naming, ...descriptions.filter(isBlank), ...(password ? [password] : []), ...descriptions],
    freeNumber: (['uidNumber', 'gidNumber'] as const).find(isBlank),
    suggestions: {
      cn: ['{givenName} {sn}'],
      gidNumber: ['{uidNumber}'],
      homeDirectory: home ? [`${literalPattern(home)}{uid}`] : [],
      userPrincipalName: realm ? [`{sAMAccountName}${literalPattern(realm)}`] : [],
    },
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
