import { toText } from '../../../shared/model/bytes';
import { isWithin } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { names } from '../standard/values';

const keys = (list: string): Set<string> => new Set(names(list.toLowerCase()));

/** systemOnly, and yet chosen by whoever adds the object, who mostly must give them. */
const DEFINING = keys(
  'attributeID attributeSyntax oMSyntax oMObjectClass isSingleValued systemOnly linkID mAPIID schemaIDGUID governsID ' +
    'subClassOf rDNAttID objectClassCategory systemMayContain systemMustContain systemPossSuperiors ' +
    'systemAuxiliaryClass nCName treeName msDS-ManagedPasswordInterval msDS-AdditionalDnsHostName ' +
    'msDS-AllowedToActOnBehalfOfOtherIdentity msDS-AzObjectGuid msDS-ClaimIsSingleValued msDS-ClaimValueType ' +
    'msDS-IsPossibleValuesPresent msDS-ValueTypeReference msDS-DeviceLocation msDS-DrsFarmID msDS-OptionalFeatureFlags ' +
    'msDS-OptionalFeatureGUID msDS-RequiredDomainBehaviorVersion msDS-RequiredForestBehaviorVersion',
);

/** An add may give these. In a dump they are what the server made of them. */
const OPTIONAL = keys('systemFlags nTSecurityDescriptor objectCategory');

const DUMPED = /^(objectGUID|objectSid|whenCreated|whenChanged|uSNCreated|uSNChanged|sAMAccountType)$/i;

function isOfSameForest(category: string, dn: string): boolean {
  const [, root] = /,\s*CN=Configuration,(.+)$/i.exec(category) ?? [];
  return root === undefined || isWithin(dn, root);
}

export function isGivenWithAdd({ typeKey }: AttributeInfo, values: Uint8Array[], entry: SerializedEntry): boolean {
  // 0 is "must change" and -1 is "now". A date is refused.
  if (typeKey === 'pwdlastset') return values.every((value) => /^(0|-1)$/.test(toText(value)));
  if (!OPTIONAL.has(typeKey)) return DEFINING.has(typeKey);
  if (entry.attributes.some(({ description }) => DUMPED.test(description))) return false;
  return typeKey !== 'objectcategory' || values.every((value) => isOfSameForest(toText(value), entry.dn));
}
