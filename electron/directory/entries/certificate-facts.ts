import { X509Certificate } from 'node:crypto';
import { inputError } from '../../../shared/model/failure';
import type { CertificateFacts } from '../../../shared/values/certificate';
import { oneLine } from '../../ldap/server-certificate';

function keyOf(certificate: X509Certificate): string {
  try {
    const { asymmetricKeyType = '', asymmetricKeyDetails: details } = certificate.publicKey;
    const size = details?.modulusLength ? `${details.modulusLength} bits` : details?.namedCurve;
    return [asymmetricKeyType.toUpperCase(), size].filter(Boolean).join(', ');
  } catch {
    return 'Unknown kind';
  }
}

function parse(der: Uint8Array): X509Certificate {
  try {
    return new X509Certificate(der);
  } catch {
    throw inputError('These bytes are not an X.509 certificate.');
  }
}

export function certificateFacts(der: Uint8Array): CertificateFacts {
  const certificate = parse(der);
  return {
    subject: oneLine(certificate.subject) || (certificate.subjectAltName ?? ''),
    otherNames: certificate.subjectAltName,
    issuer: oneLine(certificate.issuer),
    validFrom: Date.parse(certificate.validFrom),
    validTo: Date.parse(certificate.validTo),
    key: keyOf(certificate),
    isAuthority: certificate.ca,
    serialNumber: certificate.serialNumber,
    fingerprint: certificate.fingerprint256,
  };
}
