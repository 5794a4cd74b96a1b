import {
  type Ace,
  AceFlag,
  AceType,
  appliesHere,
  denies,
  EVERYONE,
  isInherited,
  Right,
} from '../../../shared/access/security-descriptor';

// MS-ADTS 5.1.3.3: the first ACE that speaks of a right decides it. These answer only whether a refusal is certain.

/** The SIDs of the bound account and its groups; undefined where the server does not tell them. */
export type Token = ReadonlySet<string> | undefined;

export interface Question {
  right: number;
  /** The GUIDs by which an ACE may name the class or attribute in question; undefined if they are not known. */
  types?: readonly string[];
  /** The object's own SID, for which Self stands. */
  self?: string;
  /** What it inherits may have changed by then. */
  ownAcesOnly?: boolean;
}

const SELF = 'S-1-5-10';
const AUTHENTICATED = 'S-1-5-11';
/** Accounts, groups, Creator Owner, domain controllers and the system. Other well-known SIDs come with the logon. */
const TOLD_BY_TOKEN = /^S-1-(5-21-.*|5-32-.*|3-0|5-9|5-18)$/;
const UNCONDITIONAL: number[] = Object.values(AceType);

/** Undefined if it cannot be told. */
function holds(token: Token, sid: string | undefined, self?: string): boolean | undefined {
  if (sid === EVERYONE) return true;
  if (!token || !sid) return undefined;
  if (sid === SELF) return !!self && token.has(self);
  return token.has(sid) || (TOLD_BY_TOKEN.test(sid) ? false : undefined);
}

function covers({ mask, objectType }: Ace, { right, types }: Question): boolean | undefined {
  if (!(mask & right)) return mask & (Right.genericAll | Right.genericWrite) ? undefined : false;
  return objectType === undefined || types?.includes(objectType);
}

export function isRefused(aces: readonly Ace[] | undefined, token: Token, question: Question): boolean {
  if (!aces) return false;
  for (const ace of aces) {
    if (question.ownAcesOnly && isInherited(ace)) return false;
    const facts = [appliesHere(ace), holds(token, ace.sid, question.self), covers(ace, question)];
    if (facts.includes(false)) continue;
    if (!denies(ace)) return false;
    if (facts.every(Boolean) && UNCONDITIONAL.includes(ace.type)) return true;
  }
  return !question.ownAcesOnly;
}

/** The trustees of default descriptors (MS-DTYP 2.5.1.1), by how their SIDs end. */
const ALIASES: Record<string, RegExp> = {
  DA: /-512$/,
  EA: /-519$/,
  AO: /^S-1-5-32-548$/,
  PO: /^S-1-5-32-550$/,
  SY: /^S-1-5-18$/,
  ED: /^S-1-5-9$/,
};

/**
 * Whether the account will certainly not be allowed to create a child of `types` in an entry that it makes. That entry's
 * DACL is its class's default, in SDDL, and what `above` hands down.
 */
export function isRefusedInNew(above: readonly Ace[], defaults: string, token: Token, types: string[]): boolean {
  if (!token) return false;
  const isHandedDown = above.some(
    (ace) =>
      !denies(ace) &&
      ace.flags & AceFlag.containerInherit &&
      covers(ace, { right: Right.createChild, types }) !== false &&
      (ace.sid === 'S-1-3-0' || holds(token, ace.sid) !== false),
  );
  const isDefault = [...defaults.matchAll(/\(O?A;[^;]*;([^;]*);[^;]*;[^;]*;([^;)]*)/g)].some(
    ([, rights = '', trustee = '']) =>
      /^(0x|(..)*(CC|GA))/.test(rights) && [...token].some((sid) => ALIASES[trustee]?.test(sid) ?? true),
  );
  return !isHandedDown && !isDefault;
}

export const tokenOf = (sids: readonly string[]): Token =>
  sids.length > 0 ? new Set([...sids, AUTHENTICATED]) : undefined;
