import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import type { WriteDialect } from '../interface/writes';
import { isConfigDn } from '../settings';
import { explainingBy } from './refusals';

export const standardWrites: WriteDialect = {
  storesAsSent: (dn) => !isConfigDn(dn),
  changesSchema(dn, { schemaDn }) {
    if (isConfigDn(dn)) return /cn=schema|cn=module|^olcOverlay=/i.test(dn);
    if (!/schema/i.test(dn)) return false;
    return (schemaDn !== undefined && WITHOUT_SCHEMA.same(dn, schemaDn)) || WITHOUT_SCHEMA.isWithin(dn, 'cn=schema');
  },
  assertionFor: (_, filter) => filter,
  oldNames: (bySchema) => bySchema,
  writeBack: () => undefined,
  findsMovedLink: () => true,
  fillsIn: () => false,
  addsClass: () => false,
  dropUniqueValues: () => [],
  whyLasting: () => undefined,
  explainRefusal: explainingBy([]),
};
