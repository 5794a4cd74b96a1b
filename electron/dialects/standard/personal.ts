import { names } from './values';

export const STANDARD_PERSONAL = [
  'cn sn givenName displayName initials gecos generationQualifier personalTitle mozillaNickname eduPersonNickname',
  'uid userid uidNumber homeDirectory employeeNumber uniqueIdentifier x500UniqueIdentifier serialNumber carLicense',
  'mail email emailAddress otherMailbox mailAlternateAddress mailLocalAddress mailRoutingAddress mailForwardingAddress',
  'mailEquivalentAddress mailAlias maildrop mailbox mailMessageStore mozillaSecondEmail textEncodedORAddress labeledURI',
  'telephoneNumber mobile homePhone pager facsimileTelephoneNumber internationalISDNNumber telexNumber x121Address',
  'homePostalAddress jpegPhoto photo audio personalSignature dateOfBirth schacDateOfBirth',
  'sshPublicKey userCertificate userSMIMECertificate pgpKey oathTOTPToken oathHOTPToken',
  'krbPrincipalName krbCanonicalName krbPrincipalAliases krb5PrincipalName krbExtraData krbLastPwdChange',
  'krbPasswordExpiration krbLastSuccessfulAuth krbLastFailedAuth krbLoginFailedCount',
  'eduPersonPrincipalName eduPersonUniqueId eduPersonTargetedID eduPersonOrcid schacPersonalUniqueCode schacPersonalUniqueID',
  'sambaSID sambaSIDList sambaHomePath sambaProfilePath sambaPwdLastSet sambaPwdCanChange sambaPwdMustChange',
  'sambaLogonTime sambaLogoffTime sambaBadPasswordCount sambaBadPasswordTime shadowLastChange',
  'ipHostNumber macAddress',
].flatMap(names);
