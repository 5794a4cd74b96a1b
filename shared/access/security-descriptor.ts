import { concatBytes } from '../model/bytes';
import { inputError, type LarchError } from '../model/failure';
import { formatGuid, parseGuid } from '../values/guid';
import { formatSid, parseSid } from '../values/sid';

// MS-DTYP 2.4.4 to 2.4.6: a self-relative security descriptor. All numbers are little-endian.

export const DESCRIPTOR = 'nTSecurityDescriptor';

export const AceType = { allow: 0, deny: 1, allowObject: 5, denyObject: 6 } as const;
export const AceFlag = { objectInherit: 1, containerInherit: 2, inheritOnly: 8, inherited: 0x10 } as const;

/** MS-ADTS 5.1.3.2. */
export const Right = {
  createChild: 1,
  deleteChild: 2,
  writeProperty: 0x20,
  deleteTree: 0x40,
  delete: 0x10000,
  genericAll: 0x10000000,
  genericWrite: 0x40000000,
} as const;

export const EVERYONE = 'S-1-1-0';

export interface Ace {
  type: number;
  flags: number;
  mask: number;
  /** Undefined for a type whose layout is not known. */
  sid?: string;
  /** The GUID of the class, attribute or right to which it is limited. */
  objectType?: string;
  inheritedObjectType?: string;
  /** All that follows the mask, as it was read. It is written back in place of the three fields above. */
  body: Uint8Array;
}

const [HEADER, ACL_HEADER, ACE_HEADER, GUID_SIZE] = [20, 8, 8, 16];
const [OWNER_AT, GROUP_AT, SACL_AT, DACL_AT] = [4, 8, 12, 16];
const DACL_PRESENT = 4;
const LARGEST_ACL = 0xffff;
const REVISION_WITH_OBJECTS = 4;

/** With the callback types, which add a condition after the SID. */
const [PLAIN_TYPES, OBJECT_TYPES, DENY_TYPES] = [
  [0, 1, 9, 10],
  [5, 6, 11, 12],
  [1, 6, 10, 12],
];

export const denies = ({ type }: Ace): boolean => DENY_TYPES.includes(type);
export const isInherited = ({ flags }: Ace): boolean => (flags & AceFlag.inherited) !== 0;
export const appliesHere = ({ flags }: Ace): boolean => (flags & AceFlag.inheritOnly) === 0;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const damaged = (problem: string): LarchError => inputError(`The security descriptor is damaged: ${problem}.`);

function readAce(bytes: Uint8Array): Ace {
  const view = viewOf(bytes);
  const body = bytes.subarray(ACE_HEADER);
  const ace: Ace = { type: view.getUint8(0), flags: view.getUint8(1), mask: view.getUint32(4, true), body };
  let at = 0;
  if (OBJECT_TYPES.includes(ace.type)) {
    at = 4;
    for (const [bit, field] of (['objectType', 'inheritedObjectType'] as const).entries()) {
      if (!((body[0] ?? 0) & (1 << bit))) continue;
      ace[field] = formatGuid(body.subarray(at, at + GUID_SIZE));
      at += GUID_SIZE;
    }
  } else if (!PLAIN_TYPES.includes(ace.type)) return ace;
  ace.sid = formatSid(body.subarray(at, at + 8 + 4 * (body[at + 1] ?? 0)));
  if (!ace.sid) throw damaged('an ACE has no valid SID');
  return ace;
}

function locateDacl(descriptor: Uint8Array): { start: number; end: number } | undefined {
  if (descriptor.length < HEADER || descriptor[0] !== 1) throw damaged('its header is not that of revision 1');
  const view = viewOf(descriptor);
  const start = view.getUint32(DACL_AT, true);
  if (start === 0 || !(view.getUint16(2, true) & DACL_PRESENT)) return undefined;
  if (start < HEADER || start + ACL_HEADER > descriptor.length) throw damaged('its DACL lies outside it');
  const end = start + view.getUint16(start + 2, true);
  if (end < start + ACL_HEADER || end > descriptor.length) throw damaged('its DACL has a wrong size');
  return { start, end };
}

/** Undefined where there is no DACL, which allows everything. An empty one allows nothing. */
export function readDacl(descriptor: Uint8Array): Ace[] | undefined {
  const place = locateDacl(descriptor);
  if (!place) return undefined;
  const view = viewOf(descriptor);
  const aces: Ace[] = [];
  for (let at = place.start + ACL_HEADER; aces.length < view.getUint16(place.start + 4, true); ) {
    const size = at + ACE_HEADER <= place.end ? view.getUint16(at + 2, true) : 0;
    if (size < ACE_HEADER || at + size > place.end) throw damaged('an ACE has a wrong size');
    aces.push(readAce(descriptor.subarray(at, at + size)));
    at += size;
  }
  return aces;
}

/** Undefined for a damaged one too. */
export function tryReadDacl(descriptor: Uint8Array): Ace[] | undefined {
  try {
    return readDacl(descriptor);
  } catch {
    return undefined;
  }
}

export function writeAce({ type, flags, mask, body }: Ace): Uint8Array {
  const bytes = concatBytes([new Uint8Array(ACE_HEADER), body]);
  bytes.set([type, flags]);
  viewOf(bytes).setUint16(2, bytes.length, true);
  viewOf(bytes).setUint32(4, mask, true);
  return bytes;
}

/** The descriptor with other ACEs. Every other byte stays, apart from the sizes and offsets that must follow. */
export function withDacl(descriptor: Uint8Array, aces: readonly Ace[]): Uint8Array {
  const [place, old] = [locateDacl(descriptor), readDacl(descriptor)];
  if (!place || !old) throw inputError('The security descriptor has no DACL.');
  const first = place.start + ACL_HEADER;
  const oldSize = old.reduce((size, { body }) => size + ACE_HEADER + body.length, 0);
  const written = concatBytes(aces.map(writeAce));
  const growth = written.length - oldSize;
  if (place.end - place.start + growth > LARGEST_ACL) throw inputError('The DACL has no room for more permissions.');
  const bytes = concatBytes([descriptor.subarray(0, first), written, descriptor.subarray(first + oldSize)]);
  const view = viewOf(bytes);
  const hasObjects = (list: readonly Ace[]): boolean => list.some(({ type }) => OBJECT_TYPES.includes(type));
  if (hasObjects(aces) && !hasObjects(old)) view.setUint8(place.start, REVISION_WITH_OBJECTS);
  view.setUint16(place.start + 2, place.end - place.start + growth, true);
  view.setUint16(place.start + 4, aces.length, true);
  for (const field of [OWNER_AT, GROUP_AT, SACL_AT]) {
    const offset = view.getUint32(field, true);
    if (offset >= place.end) view.setUint32(field, offset + growth, true);
  }
  return bytes;
}

export function makeAce(
  effect: 'allow' | 'deny',
  sid: string,
  mask: number,
  { flags = 0, objectType, inheritedObjectType }: Partial<Ace> = {},
): Ace {
  const guids = [objectType, inheritedObjectType].filter((guid) => guid !== undefined);
  const parts = [...guids.map(parseGuid), parseSid(sid)].map((part) => {
    if (!part) throw inputError(`A SID or a GUID is not valid: ${[sid, ...guids].join(', ')}.`);
    return part;
  });
  if (guids.length > 0) parts.unshift(Uint8Array.of((objectType ? 1 : 0) | (inheritedObjectType ? 2 : 0), 0, 0, 0));
  const type = AceType[guids.length > 0 ? (`${effect}Object` as const) : effect];
  return readAce(writeAce({ type, flags, mask, body: concatBytes(parts) }));
}

/** In canonical order (MS-DTYP 2.4.5): a deny before all else, an allow before what is inherited. No other ACE moves. */
export function withAce(aces: readonly Ace[], ace: Ace): Ace[] {
  const at = denies(ace) ? 0 : aces.findIndex(isInherited);
  return aces.toSpliced(at < 0 ? aces.length : at, 0, ace);
}
