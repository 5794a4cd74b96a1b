import { toBytes, toText } from './bytes';
import type { Matching } from './matching';

/** How a value names another entry: by its DN, alone or with more around it, or by its `uid`. */
export type LinkKind = 'dn' | 'dnAndUid' | 'dnAfterData' | 'uid';

/** Object(DN-Binary) and Object(DN-String), as in `B:4:00ff:cn=a`. */
const DN_AFTER_DATA = ['1.2.840.113556.1.4.903', '1.2.840.113556.1.4.904'];

export function linkKindOf(typeKey: string, matching: Matching, syntax = ''): LinkKind | undefined {
  if (DN_AFTER_DATA.includes(syntax)) return 'dnAfterData';
  if (matching === 'dn') return 'dn';
  if (matching === 'uniqueMember') return 'dnAndUid';
  return typeKey === 'memberuid' ? 'uid' : undefined;
}

function partsOf(kind: LinkKind | undefined, text: string): [before: string, target: string, after: string] {
  const uid = kind === 'dnAndUid' ? /#'[01]*'B$/.exec(text) : null;
  if (uid) return ['', text.slice(0, uid.index), uid[0]];
  const head = kind === 'dnAfterData' ? /^[BS]:(\d+):/i.exec(text) : null;
  const start = head ? head[0].length + Number(head[1]) + 1 : 0;
  return [text.slice(0, start), text.slice(start), ''];
}

export function namesByDn({ link }: { link?: LinkKind }): boolean {
  return link !== undefined && link !== 'uid';
}

/** The DN, or the uid, that a value holds. */
export function targetOf({ link }: { link?: LinkKind }, value: Uint8Array): string {
  return partsOf(link, toText(value))[1];
}

export function withTarget({ link }: { link?: LinkKind }, value: Uint8Array, target: string): Uint8Array {
  const [before, , after] = partsOf(link, toText(value));
  return toBytes(before + target + after);
}
