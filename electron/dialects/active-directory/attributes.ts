import type { AttributeDialect } from '../interface/attributes';
import { names } from '../standard/values';
import { isGivenWithAdd } from './given-with-add';
import { AD_PERSONAL } from './personal';

export const adAttributes: AttributeDialect = {
  needsEqualityRule: false,
  roles: {
    kept: names(
      'objectGUID objectSid objectCategory instanceType distinguishedName whenCreated whenChanged uSNCreated ' +
        'uSNChanged sAMAccountType primaryGroupID pwdLastSet lastLogon lastLogoff lastLogonTimestamp logonCount ' +
        'badPwdCount badPasswordTime lockoutTime isCriticalSystemObject dSCorePropagationData nTSecurityDescriptor ' +
        'sIDHistory lastKnownParent',
    ),
  },
  operational: [],
  personal: AD_PERSONAL,
  identifiers: ['objectGUID'],
  isGivenWithAdd,
  // It repeats the naming value in `name`.
  isOwnIn: ({ typeKey }, entry) =>
    typeKey === 'name' && entry.some(({ description }) => /^(objectGUID|instanceType|whenCreated)$/i.test(description)),
};
