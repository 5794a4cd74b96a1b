import { toText } from '../../../shared/model/bytes';
import type { SerializedAttribute } from '../../../shared/model/entry';
import { attributesOf, writtenBy } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import type { Schema } from '../../../shared/schema/schema';
import type { Add } from '../../dialects/interface/writes';
import type { PlanStep } from './plan';
import type { Transition } from './reversal';

// Which values a server keeps unique is in its settings, which few may read. So any value may be, until two entries of
// the same classes have been given the same one in turn.

/** Often unique in only a part of the tree, so that a repeat proves nothing. */
const IDENTIFYING =
  /^(cn|mail.*|uid|uidnumber|homedirectory|employeenumber|employeeid|samaccountname|.*principalname)$/;
/** A longer value is a picture or a document. */
const LONGEST_BYTES = 1024;

/** The keys of the values that a step takes or frees. One that it takes may come with its kind: attribute and classes. */
export type Claims = Map<string, string | undefined>;

/** Asked of every record, where `valuesOf` would be slow. */
function valuesNamed(schema: Schema, { attributes }: Add, name: string): Uint8Array[] {
  const { key } = schema.describe(name);
  return attributes.find(({ description }) => schema.describe(description).key === key)?.values ?? [];
}

/** A server adds these by itself where an add lacks them. */
function impliedNames(schema: Schema, step: PlanStep): SerializedAttribute[] {
  if (step.type !== 'add' || valuesNamed(schema, step, step.dn.slice(0, step.dn.indexOf('='))).length > 0) return [];
  return namingValues(step.dn).map(({ type, value }) => ({ description: type, values: [value] }));
}

/** By classes and attribute type, so that each kind is made and hashed once. */
const kinds = new Map<string, Map<string, string | undefined>>();
const MOST_KEPT_CLASS_LISTS = 1000;

function kindsFor(classes: string): (typeKey: string) => string | undefined {
  const known = kinds.get(classes) ?? new Map<string, string | undefined>();
  if (kinds.size < MOST_KEPT_CLASS_LISTS) kinds.set(classes, known);
  return (typeKey) => {
    if (!known.has(typeKey)) known.set(typeKey, IDENTIFYING.test(typeKey) ? undefined : `${typeKey} ${classes}`);
    return known.get(typeKey);
  };
}

/** `repeatable` holds the kinds of which the server has taken a repeat. */
export function claimsOf(
  schema: Schema,
  step: PlanStep,
  transitions: readonly Transition[],
  repeatable: ReadonlySet<string>,
): Claims {
  const claims: Claims = new Map();
  const kindOf = kindsFor(step.type === 'add' ? valuesNamed(schema, step, 'objectClass').map(toText).join() : '');
  const claim = (description: string, values: readonly Uint8Array[], takes: boolean): void => {
    const info = schema.describe(description);
    const kind = kindOf(info.typeKey);
    if (info.typeKey === 'objectclass' || (kind && repeatable.has(kind))) return;
    for (const value of values) {
      if (value.length > LONGEST_BYTES) continue;
      // An address can be unique across attributes. A number is not.
      const key = info.matchKey(value);
      claims.set(/^\d+$/.test(key) ? `${info.typeKey} ${key}` : key, takes ? kind : undefined);
    }
  };
  if (step.type === 'modify') {
    for (const { change, before = [] } of transitions) claim(change.description, before, false);
    for (const { description, values } of attributesOf(step)) claim(description, values, false);
  }
  for (const { description, values } of [...writtenBy(step), ...impliedNames(schema, step)])
    claim(description, values, true);
  return claims;
}
