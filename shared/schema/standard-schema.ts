import type { SchemaSource } from './schema-source';
import { STANDARD_ATTRIBUTE_TYPES } from './standard-attributes';
import { Syntax, syntaxTitle } from './syntaxes';

const list = (keyword: string, names: string): string =>
  names ? ` ${keyword} ( ${names.split(/\s+/).join(' $ ')} )` : '';

function objectClass(oid: string, name: string, kind: string, must: string, may = '', superior = 'top'): string {
  return `( ${oid} NAME '${name}' SUP ${superior} ${kind}${list('MUST', must)}${list('MAY', may)} )`;
}

const POSTAL = `x121Address registeredAddress destinationIndicator telephoneNumber internationalISDNNumber
  facsimileTelephoneNumber street postOfficeBox postalCode postalAddress physicalDeliveryOfficeName st l`;
const ORGANIZATION = `userPassword seeAlso businessCategory description ${POSTAL}`;
const GROUP = 'businessCategory seeAlso owner ou o description';
const INET_PERSON = `audio businessCategory carLicense departmentNumber displayName employeeNumber employeeType givenName
  homePhone homePostalAddress initials jpegPhoto labeledURI mail manager mobile o pager photo roomNumber secretary uid
  userCertificate x500UniqueIdentifier preferredLanguage userSMIMECertificate userPKCS12`;
const SHADOW = 'shadowLastChange shadowMin shadowMax shadowWarning shadowInactive shadowExpire shadowFlag';
const COSINE = '0.9.2342.19200300.100.4';

/** Serves where a directory publishes no schema, or does not let the user read it. */
export const STANDARD_SCHEMA: SchemaSource = {
  needsEqualityRule: true,
  attributeTypes: STANDARD_ATTRIBUTE_TYPES,
  ldapSyntaxes: Object.entries(Syntax)
    .filter(([key]) => !key.startsWith('ad'))
    .map(([, oid]) => `( ${oid} DESC '${syntaxTitle(oid)}' )`),
  objectClasses: [
    "( 2.5.6.0 NAME 'top' ABSTRACT MUST objectClass )",
    objectClass('2.5.6.1', 'alias', 'STRUCTURAL', 'aliasedObjectName'),
    objectClass('2.5.6.2', 'country', 'STRUCTURAL', 'c', 'description'),
    objectClass('2.5.6.3', 'locality', 'STRUCTURAL', '', 'street seeAlso st l description'),
    objectClass('2.5.6.4', 'organization', 'STRUCTURAL', 'o', ORGANIZATION),
    objectClass('2.5.6.5', 'organizationalUnit', 'STRUCTURAL', 'ou', ORGANIZATION),
    objectClass('2.5.6.6', 'person', 'STRUCTURAL', 'sn cn', 'userPassword telephoneNumber seeAlso description'),
    objectClass('2.5.6.7', 'organizationalPerson', 'STRUCTURAL', '', `title ou ${POSTAL}`, 'person'),
    objectClass('2.5.6.8', 'organizationalRole', 'STRUCTURAL', 'cn', `seeAlso roleOccupant ou description ${POSTAL}`),
    objectClass('2.5.6.9', 'groupOfNames', 'STRUCTURAL', 'member cn', GROUP),
    objectClass('2.5.6.11', 'applicationProcess', 'STRUCTURAL', 'cn', 'seeAlso ou l description'),
    objectClass('2.5.6.14', 'device', 'STRUCTURAL', 'cn', 'serialNumber seeAlso owner ou o l description'),
    objectClass('2.5.6.17', 'groupOfUniqueNames', 'STRUCTURAL', 'uniqueMember cn', GROUP),
    objectClass('2.5.6.21', 'pkiUser', 'AUXILIARY', '', 'userCertificate'),
    objectClass(
      '2.5.6.22',
      'pkiCA',
      'AUXILIARY',
      '',
      'cACertificate authorityRevocationList certificateRevocationList',
    ),
    objectClass('2.16.840.1.113730.3.2.2', 'inetOrgPerson', 'STRUCTURAL', '', INET_PERSON, 'organizationalPerson'),
    objectClass('2.16.840.1.113730.3.2.6', 'referral', 'STRUCTURAL', 'ref'),
    objectClass('1.3.6.1.4.1.1466.101.120.111', 'extensibleObject', 'AUXILIARY', ''),
    objectClass('1.3.6.1.4.1.1466.344', 'dcObject', 'AUXILIARY', 'dc'),
    objectClass('1.3.6.1.1.3.1', 'uidObject', 'AUXILIARY', 'uid'),
    objectClass(`${COSINE}.5`, 'account', 'STRUCTURAL', 'uid', 'description seeAlso l o ou host'),
    objectClass(`${COSINE}.13`, 'domain', 'STRUCTURAL', 'dc', `associatedName o ${ORGANIZATION}`),
    objectClass(`${COSINE}.19`, 'simpleSecurityObject', 'AUXILIARY', 'userPassword'),
    objectClass(
      '1.3.6.1.1.1.2.0',
      'posixAccount',
      'AUXILIARY',
      'cn uid uidNumber gidNumber homeDirectory',
      'userPassword loginShell gecos description',
    ),
    objectClass('1.3.6.1.1.1.2.1', 'shadowAccount', 'AUXILIARY', 'uid', `userPassword description ${SHADOW}`),
    objectClass('1.3.6.1.1.1.2.2', 'posixGroup', 'STRUCTURAL', 'cn gidNumber', 'userPassword memberUid description'),
    objectClass('1.3.6.1.1.1.2.6', 'ipHost', 'AUXILIARY', 'cn ipHostNumber', 'l description manager'),
  ],
};
