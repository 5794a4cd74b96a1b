import { textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { ControlOid, ExtensionOid } from '../../../shared/model/oids';
import { compare } from '../../ldap/compare';
import { whoAmI } from '../../ldap/extended';
import type { ReadDialect } from '../interface/reads';

export const standardReads: ReadDialect = {
  extraRoots: (rootDse) => textsOf(rootDse, 'configContext'),
  dataRoots: ({ bases }) => bases,
  // RFC 6171: a replica that hands writes on to its provider then hands the read on too.
  storedOnly: ({ controls }) =>
    controls.includes(ControlOid.dontUseCopy) ? [{ oid: ControlOid.dontUseCopy, critical: false }] : [],
  async identity(connection, { extensions }, signal) {
    if (!extensions.includes(ExtensionOid.whoAmI)) return undefined;
    const identity = await whoAmI(connection, { signal }).catch(unlessRefused);
    return identity?.replace(/^(dn|u):\s*/i, '');
  },
  compare: (connection, asked, controls) => compare(connection, asked, { controls }),
};
