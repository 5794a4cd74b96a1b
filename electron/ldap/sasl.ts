import { createHash, createHmac, pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { inputError, LarchError } from '../../shared/model/failure';
import type { Mechanism } from '../../shared/model/profile';
import { ResultCode } from '../../shared/model/result-codes';
import { type BindResult, saslStep } from './bind';
import { expectBound } from './bind-outcome';
import type { LdapConnection, OperationOptions } from './connection';
import type { LdapResult } from './message';

/** RFC 7677 section 4 sets the floor. The ceiling keeps a server from occupying us for minutes. */
const ITERATIONS = { least: 4096, most: 10_000_000 };

type Step = (credentials: string | Uint8Array) => Promise<BindResult>;

const hmac = (key: Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();

/** The mapping and normalisation of RFC 4013. Forbidden characters are left for the server to refuse. */
const saslPrep = (text: string): string =>
  text
    .replace(/[\u00AD\u1806\u200B\u200C\u2060\uFEFF]|\u200D|\u034F|[\u180B-\u180D]|[\uFE00-\uFE0F]/g, '')
    .replace(/\p{Zs}/gu, ' ')
    .normalize('NFKC');

const field = (message: string, name: string): string =>
  message
    .split(',')
    .find((part) => part.startsWith(`${name}=`))
    ?.slice(2) ?? '';

function distrust(problem: string): LarchError {
  return new LarchError({
    kind: 'protocol',
    message: `The SCRAM exchange was stopped: ${problem}.`,
    advice: 'This may not be the server that you meant. Check the address, and use TLS.',
  });
}

/** RFC 5802, without channel binding. */
async function scram(step: Step, name: string, password: Buffer): Promise<LdapResult> {
  const ownNonce = randomBytes(24).toString('base64');
  const first = `n=${saslPrep(name).replaceAll('=', '=3D').replaceAll(',', '=2C')},r=${ownNonce}`;
  const challenge = await step(`n,,${first}`);
  if (challenge.code !== ResultCode.saslBindInProgress) {
    expectBound(challenge);
    throw distrust('the server accepted the bind before any proof was given');
  }
  const offer = challenge.serverCredentials?.toString() ?? '';
  const [nonce, salt, iterations] = [field(offer, 'r'), field(offer, 's'), Number(field(offer, 'i'))];
  if (!nonce.startsWith(ownNonce) || nonce === ownNonce || !salt || field(offer, 'm'))
    throw distrust("the server's challenge is malformed");
  if (!Number.isInteger(iterations) || iterations < ITERATIONS.least || iterations > ITERATIONS.most)
    throw distrust(`the server asks for ${iterations} iterations`);

  const prepared = saslPrep(password.toString());
  const salted = await promisify(pbkdf2)(prepared, Buffer.from(salt, 'base64'), iterations, 32, 'sha256');
  const final = `c=biws,r=${nonce}`;
  const transcript = [first, offer, final].join(',');
  const clientKey = hmac(salted, 'Client Key');
  const signature = hmac(createHash('sha256').update(clientKey).digest(), transcript);
  const proof = Buffer.from(clientKey.map((byte, index) => byte ^ (signature[index] as number)));
  const result = await step(`${final},p=${proof.toString('base64')}`);
  const goesOn = result.code === ResultCode.saslBindInProgress;
  if (!goesOn) expectBound(result);

  const given = Buffer.from(field(result.serverCredentials?.toString() ?? '', 'v'), 'base64');
  const expected = hmac(hmac(salted, 'Server Key'), transcript);
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    throw distrust('the server did not prove that it knows the password');
  return goesOn ? expectBound(await step('')) : result;
}

/** EXTERNAL takes neither name nor password: the client certificate or the socket says who this is. */
export async function saslBind(
  connection: LdapConnection,
  mechanism: Exclude<Mechanism, 'simple'>,
  name: string,
  password: string | Uint8Array,
  options: OperationOptions = {},
): Promise<LdapResult> {
  const step: Step = (credentials) => saslStep(connection, mechanism, Buffer.from(credentials), options);
  if (mechanism === 'EXTERNAL') return expectBound(await step(''));
  if (!name || password.length === 0) throw inputError(`${mechanism} needs a user name and a password.`, 'Enter both.');
  if (mechanism === 'SCRAM-SHA-256') return scram(step, name, Buffer.from(password));
  // RFC 4616.
  return expectBound(await step(Buffer.concat([Buffer.from(`\0${name}\0`), Buffer.from(password)])));
}
