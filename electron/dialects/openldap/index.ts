import { textsOf } from '../../../shared/model/entry';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { BCRYPT } from '../standard/passwords';
import { names } from '../standard/values';
import { unreachableRules } from './access-rules';

export const OPENLDAP: Dialect = {
  ...STANDARD,
  vendor: 'OpenLDAP',
  recognises: (rootDse) => textsOf(rootDse, 'objectClass').includes('OpenLDAProotDSE'),
  // The frontend and config databases come first.
  capabilities: { ...STANDARD.capabilities, product: 'OpenLDAP', firstMovable: { olcdatabase: 1 } },
  attributes: {
    ...STANDARD.attributes,
    roles: { administered: names('authzTo authzFrom') },
    operational: names('entryCSN contextCSN authTimestamp'),
  },
  writes: { ...STANDARD.writes, editWarnings: unreachableRules },
  passwords: {
    ...STANDARD.passwords,
    schemes: [
      { scheme: 'ARGON2', needs: 'its argon2 module' },
      BCRYPT,
      { scheme: 'SSHA512', needs: 'its pw-sha2 module' },
      { scheme: 'SSHA256', needs: 'its pw-sha2 module' },
      { scheme: 'SSHA' },
    ],
  },
};
