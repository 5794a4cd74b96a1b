import { type SerializedEntry, valuesOf } from '../../../shared/model/entry';
import type { OtherPasswords } from '../interface/passwords';
import { hasClass, thisSecond, today } from './unix-accounts';

/** MS-NLMP 3.3.1. Node's OpenSSL has no MD4. */
async function ntHash(password: string): Promise<string> {
  const { md4 } = await import('hash-wasm');
  return (await md4(Buffer.from(password, 'utf16le'))).toUpperCase();
}

/** Each with the classes that tell of it where it is hidden. */
const KEYS: Record<string, string[]> = {
  krbPrincipalKey: ['krbPrincipal', 'krbPrincipalAux'],
  krb5Key: ['krb5KDCEntry'],
  ipaNTHash: ['ipaNTUserAttrs'],
  authPassword: ['authPasswordObject'],
  ntPassword: ['sambaAccount'],
  unixUserPassword: [],
  msSFU30Password: [],
};

const holds = (entry: SerializedEntry, name: string): boolean => valuesOf(entry, name).length > 0;

export const otherPasswords: OtherPasswords = {
  attributes: ['objectClass', 'sambaNTPassword', 'sambaLMPassword', 'shadowLastChange', ...Object.keys(KEYS)],
  async inStep(entry, password) {
    const values: Record<string, string[]> = {};
    const isSamba = hasClass(entry, 'sambaSamAccount');
    if (isSamba || holds(entry, 'sambaNTPassword')) values.sambaNTPassword = [await ntHash(password)];
    // The LM hash is quickly broken, so it goes. It may be hidden where the NT hash is.
    if (holds(entry, 'sambaLMPassword') || (isSamba && !holds(entry, 'sambaNTPassword'))) values.sambaLMPassword = [];
    if (isSamba) values.sambaPwdLastSet = [thisSecond()];
    if (hasClass(entry, 'shadowAccount') || holds(entry, 'shadowLastChange')) values.shadowLastChange = [today()];
    return values;
  },
  staying: (entry) => Object.keys(KEYS).filter((name) => holds(entry, name) || hasClass(entry, ...(KEYS[name] ?? []))),
};
