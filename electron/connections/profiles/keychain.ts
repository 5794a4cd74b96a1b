import { createHash } from 'node:crypto';
import type { AsyncEntry } from '@napi-rs/keyring';
import { LarchError } from '../../../shared/model/failure';
import type { SecretKind } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';

const SERVICE = 'Larch';

async function entry(account: string): Promise<AsyncEntry> {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  // Left to itself, the library falls back to the kernel's keyring, which forgets at the next restart.
  return new AsyncEntry(SERVICE, account, { linux: { store: 'secret-service' } });
}

/** It depends on the servers and the name, so that a password is never found for others than it was given for. */
export function accountOf(profile: Profile, kind: SecretKind): string {
  const { id, url, failoverUrls = [], bindName, clientCertificate } = profile;
  const use = kind === 'password' ? [url, ...failoverUrls, bindName] : [clientCertificate?.id];
  return `${id} ${kind} ${createHash('sha256').update(JSON.stringify(use)).digest('hex').slice(0, 16)}`;
}

async function using<T>(account: string, action: string, use: (found: AsyncEntry) => Promise<T>): Promise<T> {
  try {
    return await use(await entry(account));
  } catch (error) {
    throw new LarchError({
      kind: 'file',
      message: `Cannot ${action} the system's keychain.`,
      advice: 'Larch asks for the password each time instead.',
      diagnostic: (error as Error).message,
    });
  }
}

export async function readSecret(account: string): Promise<string | undefined> {
  return (await using(account, 'read', (found) => found.getPassword())) ?? undefined;
}

export function keepSecret(account: string, secret: string): Promise<void> {
  return using(account, 'write to', (found) => found.setPassword(secret));
}

export async function forgetSecret(account: string): Promise<void> {
  await using(account, 'remove the password from', (found) => found.deleteCredential());
}

export function hasKeychain(): Promise<boolean> {
  return readSecret('probe').then(
    () => true,
    () => false,
  );
}
