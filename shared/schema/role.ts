/**
 * - `user`: an ordinary attribute
 * - `administered`: operational, but set by people, such as `aci`
 * - `kept`: the server stores it and alone may write it, such as `entryUUID`
 * - `computed`: the server works it out from other entries, such as `memberOf`
 */
export type Role = 'user' | 'administered' | 'kept' | 'computed';

/** What a schema does not tell of its attributes. The keys are names in lower case. */
export interface RoleHints {
  roles: Record<string, Role>;
  /** What servers write themselves, and their dumps hold. A name counts unless the schema makes it a user's attribute. */
  foreign: string[];
  personal: string[];
}

interface TypeFacts {
  typeKey: string;
  isKnown: boolean;
  operational: boolean;
  readOnly: boolean;
}

/** What an attribute is on one server. `Schema.describe` asks this once, and gives the answer as `role`. */
export function roleOf({ typeKey, isKnown, operational, readOnly }: TypeFacts, hints?: RoleHints): Role {
  const named = hints && Object.hasOwn(hints.roles, typeKey) ? hints.roles[typeKey] : undefined;
  if (readOnly) return named === 'computed' ? named : 'kept';
  if (named) return named;
  if (isKnown && !operational) return 'user';
  if (hints?.foreign.includes(typeKey)) return 'kept';
  return operational ? 'administered' : 'user';
}

/** True for what a copy, an import or an undo sends in order to make an entry. */
export function isSetByPeople({ role }: { role: Role }): boolean {
  return role === 'user' || role === 'administered';
}
