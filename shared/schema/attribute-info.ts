import type { LinkKind } from '../model/links';
import { linkKindOf } from '../model/links';
import type { NameResolver } from '../model/matching';
import { type Matching, matchingOfRule, matchKey } from '../model/matching';
import type { AttributeType } from './elements';
import type { Role, RoleHints } from './role';
import { roleOf } from './role';
import type { SchemaSource } from './schema-source';
import { BINARY_OPTION_SYNTAXES, BINARY_SYNTAXES, matchingOfSyntax } from './syntaxes';

/** All that the schema says of one attribute description, with what the type inherits filled in. */
export interface AttributeInfo {
  /** Equal for every spelling of the description: any case, alias, OID or order of options, with or without `;binary`. */
  key: string;
  /** The same for the type alone. */
  typeKey: string;
  /** The type's first name, or the spelling given if the schema does not know it. */
  name: string;
  /** Lower case. */
  options: string[];
  type?: AttributeType;
  syntax?: string;
  matching: Matching;
  matchKey: (value: Uint8Array) => string;
  /** False where the server cannot add or delete single values, because the type has no equality rule. */
  canMatchValues: boolean;
  ordering?: 'values' | 'siblings';
  singleValue: boolean;
  operational: boolean;
  readOnly: boolean;
  binary: boolean;
  needsBinaryOption: boolean;
  secret: boolean;
  role: Role;
  link?: LinkKind;
  /** It tells one entry from another, so an entry made like this one does not get it. */
  personal: boolean;
}

const SECRET_TYPES = new Set(
  (
    'userPassword 2.5.4.35 authPassword unicodePwd clearTextPassword dBCSPwd ntPwdHistory lmPwdHistory supplementalCredentials ' +
    'pwdHistory passwordHistory sambaNTPassword sambaLMPassword sambaPasswordHistory ipaNTHash krbPrincipalKey userPKCS12 ' +
    'olcRootPW olcDbCryptKey nsslapd-rootpw nsDS5ReplicaCredentials nsMultiplexorCredentials unixUserPassword ' +
    'ms-Mcs-AdmPwd msLAPS-Password msDS-ManagedPassword msSFU30Password msKds-RootKeyData trustAuthIncoming ' +
    'trustAuthOutgoing olcDbPass olcDbACLPasswd olcDbIDAssertPasswd olcTLSCertificateKey cAPrivateKey userPrivateKey ' +
    'pKCS8PrivateKey oathSecret ipatokenOTPkey krb5Key krbMKey krbPwdHistory sambaClearTextPassword ' +
    'sambaPreviousClearTextPassword nsds5ReplicaBootstrapCredentials nsSymmetricKey nsslapd-keyPassword'
  )
    .toLowerCase()
    .split(' '),
);

/** Needs no schema, so that logs and previews can always mask. */
export function isSecretAttribute(description: string): boolean {
  return SECRET_TYPES.has(description.toLowerCase().replace(/;.*/, ''));
}

export function isAttributeDescription(text: string): boolean {
  return /^(?:[a-z][a-z0-9_-]*|\d+(?:\.\d+)+)(?:;[a-z0-9_-]+)*$/i.test(text);
}

/** What describing needs from a schema. */
interface TypeSource extends NameResolver {
  source: SchemaSource;
  roleHints?: RoleHints;
  typeAncestry(name: string): AttributeType[];
}

export function describeAttribute(description: string, schema: TypeSource): AttributeInfo {
  const [spelling = '', ...spelledOptions] = description.split(';');
  const options = spelledOptions.map((option) => option.toLowerCase());
  const ancestry = schema.typeAncestry(spelling);
  const type = ancestry[0];
  const syntax = ancestry.find((ancestor) => ancestor.syntax)?.syntax;
  const equality = ancestry.find((ancestor) => ancestor.equality)?.equality;
  const name = type?.name ?? spelling;
  const typeKey = name.toLowerCase();
  const secret = [spelling, ...ancestry.map((ancestor) => ancestor.name)].some(isSecretAttribute);
  const matching = (equality && matchingOfRule(equality)) || (secret ? 'bytes' : matchingOfSyntax(syntax));
  const operational = type?.operational ?? false;
  // Active Directory marks objectClass as its own, yet lets auxiliary classes be added and removed.
  const readOnly = (type?.noUserModification ?? false) && typeKey !== 'objectclass';
  const { roleHints } = schema;
  return {
    key: [typeKey, ...options.filter((option) => option !== 'binary').sort()].join(';'),
    typeKey,
    name,
    options,
    type,
    syntax,
    matching,
    matchKey: (value) => matchKey(matching, value, schema),
    canMatchValues: !type || !!equality || !!type.xOrdered || !schema.source.needsEqualityRule,
    ordering: type?.xOrdered,
    singleValue: type?.singleValue ?? false,
    operational,
    readOnly,
    binary: options.includes('binary') || BINARY_SYNTAXES.has(syntax ?? ''),
    needsBinaryOption: BINARY_OPTION_SYNTAXES.has(syntax ?? ''),
    secret,
    role: roleOf({ typeKey, isKnown: !!type, operational, readOnly }, roleHints),
    link: linkKindOf(typeKey, matching, syntax),
    personal: roleHints?.personal.includes(typeKey) ?? false,
  };
}
