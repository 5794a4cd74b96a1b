import { byteKey } from '../model/bytes';
import { type Ace, AceFlag, appliesHere, denies, EVERYONE, tryReadDacl, writeAce } from './security-descriptor';

/** MS-ADTS 5.1.3.2. */
const RIGHTS: [bit: number, words: string][] = [
  [0x10000, 'delete'],
  [0x40, 'delete subtree'],
  [0x1, 'create children'],
  [0x2, 'delete children'],
  [0x4, 'list children'],
  [0x8, 'validated writes'],
  [0x10, 'read attributes'],
  [0x20, 'write attributes'],
  [0x80, 'list object'],
  [0x100, 'extended rights'],
  [0x20000, 'read permissions'],
  [0x40000, 'change permissions'],
  [0x80000, 'change owner'],
];

/** Such as "Deny Everyone: delete, delete subtree". */
export function describeAce(ace: Ace): string {
  const { sid, mask, objectType, flags } = ace;
  if (!sid) return `An ACE of type ${ace.type}`;
  const unnamed = RIGHTS.reduce((rest, [bit]) => rest & ~bit, mask) >>> 0;
  const rights = [
    ...RIGHTS.filter(([bit]) => mask & bit).map(([, words]) => words),
    ...(unnamed ? [`0x${unnamed.toString(16)}`] : []),
  ];
  const below = appliesHere(ace) ? ' (here and below)' : ' (only below)';
  const limits = `${objectType ? ` of ${objectType}` : ''}${flags & AceFlag.containerInherit ? below : ''}`;
  return `${denies(ace) ? 'Deny' : 'Allow'} ${sid === EVERYONE ? 'Everyone' : sid}: ${rights.join(', ')}${limits}`;
}

/** A line for each ACE that goes or comes. */
export function describeDaclChange(before: Uint8Array, after: Uint8Array): string[] {
  const [old, next] = [tryReadDacl(before), tryReadDacl(after)];
  if (!old || !next) return [];
  const keyOf = (ace: Ace): string => byteKey(writeAce(ace));
  const onlyIn = (aces: Ace[], others: Ace[]): string[] => {
    const keys = new Set(others.map(keyOf));
    return aces.filter((ace) => !keys.has(keyOf(ace))).map(describeAce);
  };
  return [...onlyIn(old, next).map((ace) => `Removes “${ace}”`), ...onlyIn(next, old).map((ace) => `Adds “${ace}”`)];
}
