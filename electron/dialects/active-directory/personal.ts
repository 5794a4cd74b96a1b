import { names } from '../standard/values';

export const AD_PERSONAL = [
  'sAMAccountName userPrincipalName servicePrincipalName altSecurityIdentities dNSHostName msDS-AdditionalDnsHostName',
  'msDS-KeyCredentialLink userCert msPKIAccountCredentials msPKIDPAPIMasterKeys msPKIRoamingTimeStamp',
  'proxyAddresses targetAddress mailNickname legacyExchangeDN msExchMailboxGuid msExchArchiveGUID msExchMasterAccountSid',
  'msRTCSIP-PrimaryUserAddress msRTCSIP-Line mS-DS-ConsistencyGuid msDS-ExternalDirectoryObjectId msDS-SourceAnchor',
  'otherTelephone otherMobile otherHomePhone otherPager otherFacsimileTelephoneNumber ipPhone otherIpPhone wWWHomePage url',
  'middleName displayNamePrintable employeeID thumbnailPhoto thumbnailLogo profilePath unixHomeDirectory msSFU30Name',
  'userParameters adminCount netbootGUID ms-Mcs-AdmPwdExpirationTime msLAPS-PasswordExpirationTime',
].flatMap(names);
