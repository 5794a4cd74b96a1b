import { toText } from '../../../shared/model/bytes';
import { escapeDnValue } from '../../../shared/model/dn';
import { childDn, parentDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { textsOf } from '../../../shared/model/entry';
import type { ChangeRecord, Control, ModificationItem, RecordOf } from '../../../shared/model/modification';
import { attributesOf, hasControl, modification } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { formatGuid } from '../../../shared/values/guid';
import { setTo } from '../standard/values';

// MS-ADTS 3.1.1.5.5.6.1 and 3.1.1.5.3.7: a deleted object stays, under another name, and one modify brings it back.

export const SHOW_DELETED: Control = { oid: '1.2.840.113556.1.4.417', critical: true };

const LONGEST_NAME = 75;
const STAYS_IN_PLACE = 0x02000000;

export const deletedObjectsOf = (context: string): string => `CN=Deleted Objects,${context}`;

/** The DN that the entry will have once it is deleted. */
export function tombstoneDn(entry: Entry, context: string): string | undefined {
  const [name] = namingValues(entry.dn);
  const guid = formatGuid(entry.get('objectGUID')?.values[0] ?? new Uint8Array());
  if (!name || !guid) return undefined;
  const stays = Number(entry.get('systemFlags')?.values.map(toText)[0]) & STAYS_IN_PLACE;
  const rdn = `${name.type}=${escapeDnValue(toText(name.value).slice(0, LONGEST_NAME))}\\0ADEL:${guid}`;
  return childDn(rdn, stays ? parentDn(entry.dn) : deletedObjectsOf(context));
}

export function reanimation(tombstone: string, dn: string, more: ModificationItem[]): RecordOf<'modify'> {
  const modifications = [modification('delete', 'isDeleted'), setTo('distinguishedName', dn), ...more];
  return { type: 'modify', dn: tombstone, modifications, controls: [SHOW_DELETED] };
}

export function reanimatedDn(record: ChangeRecord): string | undefined {
  if (record.type !== 'modify' || !hasControl(record, SHOW_DELETED.oid)) return undefined;
  const changed = { attributes: attributesOf(record) };
  const undeletes = changed.attributes.some(({ description }) => /^isDeleted$/i.test(description));
  return undeletes ? textsOf(changed, 'distinguishedName')[0] : undefined;
}
