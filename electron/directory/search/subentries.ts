import type { Filter } from '../../../shared/model/filter';
import { EVERY_ENTRY, equalTo } from '../../../shared/model/filter';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';

// A plain search hides subentries (RFC 3672). 389 DS shows them to a filter that names their class, others to a control.
export const WITH_SUBENTRIES: Filter = { type: 'or', filters: [EVERY_ENTRY, equalTo('objectClass', 'ldapSubEntry')] };
export const ONLY_SUBENTRIES: Control = {
  oid: ControlOid.subentries,
  critical: false,
  value: Uint8Array.of(1, 1, 0xff),
};
