import { inputError } from '../../shared/model/failure';
import { Reader } from './ber';
import { expectBound } from './bind-outcome';
import type { LdapConnection, OperationOptions } from './connection';
import { decodeResult, type LdapResult, type Message, Op, type Payload } from './message';

const LDAP_VERSION = 3;
const SIMPLE_TAG = 0x80;
const SASL_TAG = 0xa3;
const SERVER_CREDENTIALS_TAG = 0x87;

export interface BindResult extends LdapResult {
  serverCredentials?: Buffer;
}

function decode(message: Message): BindResult {
  const fields = new Reader(message.body);
  return { ...decodeResult(message, fields), serverCredentials: fields.optionalBytes(SERVER_CREDENTIALS_TAG) };
}

function simpleBindRequest(name: string, password: string | Uint8Array): Payload {
  return {
    tag: Op.bindRequest,
    write(writer) {
      writer.writeInt(LDAP_VERSION);
      writer.writeString(name);
      writer.writeBytes(Buffer.from(password), SIMPLE_TAG);
    },
  };
}

/** An empty name and password bind anonymously. The name is sent as typed: it need not be a DN. */
export async function simpleBind(
  connection: LdapConnection,
  name: string,
  password: string | Uint8Array,
  options: OperationOptions = {},
): Promise<LdapResult> {
  // RFC 4513 section 5.1.2: some servers answer this with success and treat the session as anonymous.
  if (name && password.length === 0) {
    throw inputError(
      `A password is needed to bind as ${name}.`,
      'Enter it, or leave the name empty to browse anonymously.',
    );
  }
  if (!name && password.length > 0)
    throw inputError('A password was given without a bind name.', 'Enter the name too.');
  const request = simpleBindRequest(name, password);
  return expectBound(await connection.exchange({ ...options, request, finalTag: Op.bindResponse, decode }));
}

/** One round of a SASL bind. Gives the result whatever its code. */
export function saslStep(
  connection: LdapConnection,
  mechanism: string,
  credentials: Uint8Array,
  options: OperationOptions = {},
): Promise<BindResult> {
  const request: Payload = {
    tag: Op.bindRequest,
    write(writer) {
      writer.writeInt(LDAP_VERSION);
      writer.writeString('');
      writer.sequence(SASL_TAG, () => {
        writer.writeString(mechanism);
        writer.writeBytes(credentials);
      });
    },
  };
  return connection.exchange({ ...options, request, finalTag: Op.bindResponse, decode });
}
