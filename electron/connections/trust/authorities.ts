import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import tls from 'node:tls';
import { inputError } from '../../../shared/model/failure';
import type { Profile } from '../../../shared/model/profile';
import { fileError } from '../../storage/file-error';

/** Debian and Alpine, Red Hat, SUSE, then macOS and the BSDs. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** The PEM blocks whose label ends in `label`, whatever the file's line endings and encoding. */
export function pemBlocks(file: Buffer, label: string): string[] {
  // PEM is ASCII, so dropping the zero bytes is all that UTF-16 needs.
  const text = file.toString('latin1').replaceAll('\0', '').replace(/\r\n?/g, '\n');
  return text.match(new RegExp(`-----BEGIN ([A-Z ]*${label})-----[^]*?-----END \\1-----`, 'g')) ?? [];
}

/** The certificates of a PEM or DER file, as PEM. Anything else in it, such as a key, is left out. */
export function certificatesIn(file: Buffer, fileName: string): string {
  const blocks = pemBlocks(file, 'CERTIFICATE');
  try {
    return (blocks.length > 0 ? blocks : [file]).map((block) => new X509Certificate(block).toString()).join('');
  } catch {
    throw inputError(`${fileName} holds no certificate that can be read.`, 'Choose a PEM or DER file.');
  }
}

export async function readNamedFile(variable: string): Promise<Buffer | undefined> {
  const file = process.env[variable];
  if (!file) return undefined;
  return readFile(file).catch((error) => Promise.reject(fileError('read', `${file} (${variable})`, error)));
}

async function systemAuthorities(): Promise<string[]> {
  const read = (file?: string): Promise<string> => readFile(file ?? '', 'utf8').catch(() => '');
  // Node has this from 22.15 on. It is the only way into the stores of Windows and macOS.
  const { getCACertificates } = tls as { getCACertificates?(store: string): string[] };
  const bundle = (await Promise.all([process.env.SSL_CERT_FILE, ...SYSTEM_BUNDLES].map(read))).find(Boolean);
  const extra = await read(process.env.NODE_EXTRA_CA_CERTS);
  return [...(bundle ? [bundle] : tls.rootCertificates), ...(getCACertificates?.('system') ?? []), extra].filter(
    Boolean,
  );
}

/** The profile's own, else those of LDAPTLS_CACERT, else the system's. */
export async function trustedAuthorities({ authorities }: Profile): Promise<string | string[]> {
  if (authorities) return authorities.pem;
  const named = await readNamedFile('LDAPTLS_CACERT');
  return named ? certificatesIn(named, `${process.env.LDAPTLS_CACERT} (LDAPTLS_CACERT)`) : systemAuthorities();
}
