import type { AttributeDialect } from '../interface/attributes';
import { STANDARD_PERSONAL } from './personal';
import { names } from './values';

export const standardAttributes: AttributeDialect = {
  needsEqualityRule: true,
  roles: {
    administered: names(
      'ref pwdPolicySubentry pwdAccountLockedTime pwdReset pwdStartTime pwdEndTime subtreeSpecification administrativeRole',
    ),
    // RFC 4512 leaves these of the root DSE and the subschema writable.
    kept: names(
      'altServer namingContexts supportedControl supportedExtension supportedFeatures supportedLDAPVersion ' +
        'supportedSASLMechanisms attributeTypes objectClasses matchingRules matchingRuleUse ldapSyntaxes ' +
        'dITContentRules dITStructureRules nameForms',
    ),
    computed: ['memberOf'],
  },
  operational: names(
    'entryUUID entryDN structuralObjectClass hasSubordinates numSubordinates subschemaSubentry creatorsName ' +
      'createTimestamp modifiersName modifyTimestamp pwdChangedTime pwdFailureTime pwdHistory pwdGraceUseTime pwdLastSuccess',
  ),
  personal: STANDARD_PERSONAL,
  identifiers: ['entryUUID'],
};
