import { textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo, type Filter } from '../../../shared/model/filter';
import type { ChangeRecord } from '../../../shared/model/modification';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { BCRYPT } from '../standard/passwords';
import { names } from '../standard/values';
import { unreachableRules } from './access-rules';
import { openLdapObstacles } from './obstacles';
import { explainRefusal } from './refusals';
import { openLdapRestore } from './restore';
import { unwritable } from './unwritable';

function whyLasting(record: ChangeRecord, attribute?: AttributeInfo): string | undefined {
  const loads =
    record.type === 'add' ? valuesOf(record, 'olcModuleLoad').length > 0 : attribute?.typeKey === 'olcmoduleload';
  return loads ? 'olcModuleLoad: a module cannot be unloaded while the server runs.' : undefined;
}

/** An overlay's own writes inherit the control. memberof would fail to mark each member, and say nothing. */
function assertionFor(dn: string, filter: Filter): Filter {
  return { type: 'or', filters: [filter, { type: 'not', filter: equalTo('entryDN', dn) }] };
}

export const OPENLDAP: Dialect = {
  ...STANDARD,
  vendor: 'OpenLDAP',
  recognises: (rootDse) => textsOf(rootDse, 'objectClass').includes('OpenLDAProotDSE'),
  // The frontend and config databases come first.
  capabilities: { ...STANDARD.capabilities, product: 'OpenLDAP', firstMovable: { olcdatabase: 1 } },
  attributes: {
    ...STANDARD.attributes,
    roles: { administered: names('authzTo authzFrom') },
    changedByPosition: names(
      'olcModuleLoad olcAttributeTypes olcObjectClasses olcObjectIdentifier olcLdapSyntaxes olcDitContentRules',
    ),
    operational: names('entryCSN contextCSN authTimestamp'),
  },
  writes: { ...STANDARD.writes, explainRefusal, editWarnings: unreachableRules, whyLasting, assertionFor },
  links: {
    ...STANDARD.links,
    // refint works in the background.
    mendsLate: true,
    // The memberof overlay brings this type along.
    losesMovedGroups: (schema) => !!schema.describe('memberOf').type,
  },
  restore: openLdapRestore,
  obstacles: openLdapObstacles,
  accounts: { ...STANDARD.accounts, unwritable },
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
