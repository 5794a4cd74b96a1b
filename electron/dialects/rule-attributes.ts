import { names } from './standard/values';

/** Their values are rules or filters with DNs inside. Entries travel between servers, so those of every family count. */
export const RULE_ATTRIBUTES: ReadonlySet<string> = new Set(
  [
    'aci nsRoleFilter nsViewFilter autoMemberFilter autoMemberInclusiveRegex autoMemberExclusiveRegex mepStaticAttr mepMappedAttr',
    'olcAccess olcLimits olcAuthzRegexp olcUniqueURI olcConstraintAttribute olcDynListAttrSet OpenLDAPaci authzTo authzFrom',
    'gPLink msDS-AzLDAPQuery msExchDynamicDLFilter',
  ].flatMap((line) => names(line.toLowerCase())),
);
