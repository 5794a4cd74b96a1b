import type { SecureContextOptions } from 'node:tls';
import { inputError } from '../../../shared/model/failure';
import { pemBlocks, readNamedFile } from './authorities';
import type { ClientKey } from './client-certificates';

/** A PKCS#12 file is a SEQUENCE that begins with version 3 (RFC 7292 section 4). */
const isPkcs12 = (file: Buffer): boolean => /^30(80|81..|82....|83......)020103/.test(file.toString('hex', 0, 8));

export function readClientKey(file: Buffer, fileName: string): ClientKey {
  if (isPkcs12(file)) return { pfx: file.toString('base64') };
  const [cert, key] = ['CERTIFICATE', 'PRIVATE KEY'].map((label) => pemBlocks(file, label).join('\n'));
  if (!cert && !key)
    throw inputError(`${fileName} holds no certificate and no key.`, 'Choose a PEM or a PKCS#12 (.p12, .pfx) file.');
  return { ...(cert && { cert }), ...(key && { key }) };
}

export function missingPart({ cert, key, pfx }: ClientKey): 'certificate' | 'key' | undefined {
  if (pfx || (cert && key)) return undefined;
  return cert ? 'key' : 'certificate';
}

export function tlsOptionsOf({ cert, key, pfx }: ClientKey): SecureContextOptions {
  return pfx ? { pfx: Buffer.from(pfx, 'base64') } : { cert, key };
}

export async function clientKeyFromEnvironment(): Promise<ClientKey | undefined> {
  let found: ClientKey | undefined;
  for (const variable of ['LDAPTLS_KEY', 'LDAPTLS_CERT']) {
    const file = await readNamedFile(variable);
    if (file) found = { ...found, ...readClientKey(file, `${process.env[variable]} (${variable})`) };
  }
  return found;
}
