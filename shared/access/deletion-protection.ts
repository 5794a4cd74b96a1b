import {
  type Ace,
  AceFlag,
  AceType,
  appliesHere,
  EVERYONE,
  isInherited,
  makeAce,
  Right,
  withAce,
} from './security-descriptor';

// "Protect object from accidental deletion". Either of two rights lets an object be deleted, so Everyone is denied both:
// on the object to delete it, and on its parent to delete a child.

export const OWN_DENIAL = Right.delete | Right.deleteTree;
export const PARENTS_DENIAL = Right.deleteChild;

const deniesEveryone = (ace: Ace): boolean => ace.type === AceType.deny && ace.sid === EVERYONE && appliesHere(ace);

export function isProtected(aces: readonly Ace[]): boolean {
  return aces.some((ace) => deniesEveryone(ace) && ace.mask & Right.delete);
}

/** Undefined if Everyone is denied these rights already. Like Windows, it widens an ACE that is there. */
export function withDenial(aces: readonly Ace[], mask: number): Ace[] | undefined {
  const own = aces.filter((ace) => deniesEveryone(ace) && !isInherited(ace));
  if ((own.reduce((denied, ace) => denied | ace.mask, 0) & mask) === mask) return undefined;
  const firstOther = aces.findIndex(({ type }) => type !== AceType.deny);
  const widened = own.find((ace) => ace.flags === 0 && (firstOther < 0 || aces.indexOf(ace) < firstOther));
  if (!widened) return withAce(aces, makeAce('deny', EVERYONE, mask));
  return aces.map((ace) => (ace === widened ? { ...ace, mask: (ace.mask | mask) >>> 0 } : ace));
}

/** Other rights that the same ACE denies stay denied, and so does what it hands down. */
export function withoutDenial(aces: readonly Ace[], mask: number): Ace[] {
  return aces.flatMap((ace) => {
    if (!deniesEveryone(ace) || isInherited(ace) || !(ace.mask & mask)) return ace;
    const rest = { ...ace, mask: (ace.mask & ~mask) >>> 0 };
    const handedDown = { ...ace, mask: ace.mask & mask, flags: ace.flags | AceFlag.inheritOnly };
    return [...(rest.mask ? [rest] : []), ...(ace.flags & AceFlag.containerInherit ? [handedDown] : [])];
  });
}
