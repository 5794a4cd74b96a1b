import { createHash } from 'node:crypto';
import { tryParseDn } from '../../../shared/model/dn';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { ResultCode } from '../../../shared/model/result-codes';
import { Reader } from '../../ldap/ber';
import type { Directory } from '../directory';
import { refusal } from '../entry-rules';
import { FIRST_CONTEXT_TAG } from './requests';

/** A name that can bind without being an entry, as a server's root DN can. */
export interface Account {
  name: string;
  password: string;
}

function passwordFits(stored: Buffer, password: Buffer): boolean {
  const [, scheme, rest = ''] = /^\{([\w.-]+)\}(.*)$/s.exec(stored.toString('latin1')) ?? [];
  if (!scheme) return stored.equals(password);
  const algorithm = /^s?(md5|sha(?:256|384|512)?)$/.exec(scheme.toLowerCase())?.[1];
  if (!algorithm) return false;
  const hash = createHash(algorithm === 'sha' ? 'sha1' : algorithm).update(password);
  const held = Buffer.from(rest, 'base64');
  const size = hash.copy().digest().length;
  return hash.update(held.subarray(size)).digest().equals(held.subarray(0, size));
}

/** Gives the name that is now bound; empty for anonymous. */
export function bind(directory: Directory, body: Buffer, account?: Account): string {
  const fields = new Reader(body);
  const [version, name] = [fields.integer(), fields.string()];
  if (version !== 3) throw refusal(ResultCode.protocolError, 'only LDAP version 3 is supported');
  const password = fields.optionalBytes(FIRST_CONTEXT_TAG);
  if (!password) throw refusal(ResultCode.authMethodNotSupported, 'only simple binds are supported');
  if (password.length === 0) {
    if (name) throw refusal(ResultCode.unwillingToPerform, 'a name without a password is not allowed');
    return '';
  }
  if (account && WITHOUT_SCHEMA.same(name, account.name) && password.equals(Buffer.from(account.password)))
    return account.name;
  if (!tryParseDn(name)) throw refusal(ResultCode.invalidDNSyntax, 'invalid DN');
  const node = directory.find(name);
  if (
    node &&
    directory
      .valuesReader('userPassword')(node)
      .some((stored) => passwordFits(stored, password))
  ) {
    return node.dn;
  }
  throw refusal(ResultCode.invalidCredentials, '');
}
