import type { SerializedAttribute } from '../../../shared/model/entry';
import { attributesOf, type ChangeRecord } from '../../../shared/model/modification';
import { isSecretAttribute } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import { holdsCredentials } from '../../../shared/values/credentials';

export function attributeHoldsSecret({ description, values }: SerializedAttribute, schema?: Schema): boolean {
  if (values.length === 0) return false;
  if (schema ? schema.describe(description).secret : isSecretAttribute(description)) return true;
  return values.some((value) => holdsCredentials(description, value));
}

/** The descriptions of those attributes that hold a secret. */
export function secretsAmong(attributes: readonly SerializedAttribute[], schema?: Schema): string[] {
  const secret = attributes.filter((attribute) => attributeHoldsSecret(attribute, schema));
  return secret.length === 0 ? [] : [...new Set(secret.map(({ description }) => description))];
}

export function secretsOf(record: ChangeRecord, schema?: Schema): string[] {
  return secretsAmong(attributesOf(record), schema);
}

/** Leaves an attribute out as a whole: half of a change to it would do harm. */
export function withoutAttributes(record: ChangeRecord, descriptions: readonly string[]): ChangeRecord {
  if (descriptions.length === 0) return record;
  const dropped = new Set(descriptions.map((description) => description.toLowerCase()));
  const stays = ({ description }: SerializedAttribute): boolean => !dropped.has(description.toLowerCase());
  if (record.type === 'add') return { ...record, attributes: record.attributes.filter(stays) };
  if (record.type !== 'modify') return record;
  return { ...record, modifications: record.modifications.filter(({ attribute }) => stays(attribute)) };
}

export function isEmptyModify(record: ChangeRecord): boolean {
  return record.type === 'modify' && record.modifications.length === 0;
}
