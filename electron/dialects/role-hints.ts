import type { Role, RoleHints } from '../../shared/schema/role';
import { Schema } from '../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../shared/schema/standard-schema';
import type { AttributeDialect } from './interface/attributes';
import type { Dialect } from './interface/dialect';
import { DIALECTS } from './registry';
import { STANDARD } from './standard';

const lowerCase = (name: string): string => name.toLowerCase();

function gathered(pick: (attributes: AttributeDialect) => string[] | undefined): string[] {
  return [...new Set(DIALECTS.toReversed().flatMap(({ attributes }) => pick(attributes) ?? []))];
}

/** Operational attributes that people set. A read gives them only by name. */
export const ADMINISTERED_ATTRIBUTES: readonly string[] = gathered(({ roles }) => roles.administered);

export const IDENTITY_ATTRIBUTES: readonly string[] = gathered(({ identifiers }) => identifiers);

/** Entries travel between servers, so the names of every family count. Where they disagree, this one's hold. */
export function roleHintsFor(own: Dialect): RoleHints {
  const roles = [...DIALECTS, own].flatMap(({ attributes }) =>
    Object.entries(attributes.roles).flatMap(([role, list]) => list.map((name) => [lowerCase(name), role as Role])),
  );
  return {
    roles: Object.fromEntries(roles),
    foreign: gathered(({ operational }) => operational).map(lowerCase),
    personal: gathered(({ personal }) => personal).map(lowerCase),
  };
}

/** For work on files alone. */
export function schemaForFiles(): Schema {
  return new Schema(STANDARD_SCHEMA, roleHintsFor(STANDARD));
}
