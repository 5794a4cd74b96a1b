import { createSecureContext, type SecureContext } from 'node:tls';
import { cancelledError, inputError, LarchError, toFailure } from '../../../shared/model/failure';
import { type LdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import type { LinkStatus } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';
import { isExposed, protectionOf } from '../../../shared/model/server-urls';
import { type ConnectOptions, connect } from '../../ldap/connect';
import type { LdapConnection } from '../../ldap/connection';
import { CertificateError, type TlsPeer } from '../../ldap/server-certificate';
import { trustedAuthorities } from '../trust/authorities';
import { clientKeyFromEnvironment, missingPart, tlsOptionsOf } from '../trust/client-key';
import { Secret } from '../trust/secret';
import type { User } from '../trust/user';

export interface Reached {
  connection: LdapConnection;
  status: Omit<LinkStatus, 'warnings'>;
}

/** A changed pin ends the attempt: no other server is tried in its place. */
export class PinChanged extends LarchError {}

const isWrongPassphrase = (error: unknown): boolean =>
  /mac verify|bad decrypt|bad password|maybe wrong password|BAD_DECRYPT|INCORRECT_PASSWORD/i.test(
    toFailure(error).diagnostic ?? '',
  );

const milliseconds = (seconds?: number): number | undefined => seconds && seconds * 1000;

/** Opens unbound connections to a profile's servers, and settles with the user whom to trust. */
export class Transport {
  private context?: Promise<SecureContext>;
  private readonly trustedOnce = new Map<string, string>();
  private readonly agreedPlaintext = new Set<string>();

  constructor(
    public profile: Profile,
    private readonly user: User,
    private readonly showsClientCertificate = true,
  ) {}

  /** To be called before a password goes to this server. It opens nothing. */
  async permitPassword(server: LdapUrl, signal?: AbortSignal): Promise<void> {
    const { startTls, plaintextUrls, bindName } = this.profile;
    const url = serverUrl(server);
    if (!isExposed(server, startTls) || plaintextUrls?.includes(url) || this.agreedPlaintext.has(url)) return;
    const answer = await this.user.ask?.({ type: 'plaintext', url, bindName }, signal);
    if (!answer || answer === 'declined') {
      throw inputError(
        `The password was not sent, because ${url} is not encrypted.`,
        'Use ldaps:// or StartTLS, or agree in the window to send it without TLS.',
      );
    }
    this.agreedPlaintext.add(url);
  }

  async open(server: LdapUrl, options: Pick<ConnectOptions, 'signal' | 'onReached'>): Promise<Reached> {
    const url = serverUrl(server);
    const pinned = this.profile.pins?.[url];
    try {
      return await this.connect(server, pinned ?? this.trustedOnce.get(url), options);
    } catch (error) {
      if (!(error instanceof CertificateError)) throw error;
      const { certificate, problem } = error;
      if (pinned) {
        void this.user.ask?.({ type: 'pin-changed', url, pinned, certificate });
        throw new PinChanged(error.failure);
      }
      const answer = await this.user.ask?.({ type: 'certificate', url, problem, certificate }, options.signal);
      if (options.signal?.aborted) throw cancelledError();
      if (!answer || answer === 'declined') throw error;
      this.trustedOnce.set(url, certificate.fingerprint);
      return this.open(server, options);
    }
  }

  private async connect(server: LdapUrl, pin: string | undefined, options: ConnectOptions): Promise<Reached> {
    const { startTls, connectTimeout, answerTimeout, pins } = this.profile;
    const [url, protection] = [serverUrl(server), protectionOf(server, startTls)];
    const secured: { peer?: TlsPeer } = {};
    const connection = await connect(server, {
      name: this.profile.name,
      ...options,
      startTls,
      pin,
      secureContext: protection === 'tls' ? await this.secureContext(options.signal) : undefined,
      timeoutMs: milliseconds(connectTimeout),
      operationTimeoutMs: milliseconds(answerTimeout),
      onSecured: (peer) => Object.assign(secured, { peer }),
    });
    const { peer } = secured;
    const trust = pins?.[url] ? 'pin' : pin ? 'once' : 'authority';
    const tls = peer && ({ tlsVersion: peer.version, certificate: peer.certificate, trust } as const);
    return { connection, status: { url, protection, ...tls } };
  }

  private secureContext(signal?: AbortSignal): Promise<SecureContext> {
    this.context ??= this.makeContext(signal).catch((error) => {
      this.context = undefined;
      throw error;
    });
    return this.context;
  }

  private async makeContext(signal?: AbortSignal): Promise<SecureContext> {
    const ca = await trustedAuthorities(this.profile);
    const { id, fileName = process.env.LDAPTLS_CERT ?? 'LDAPTLS_KEY' } = this.profile.clientCertificate ?? {};
    const key = this.showsClientCertificate && (await (id ? this.user.clientKey?.(id) : clientKeyFromEnvironment()));
    if (!key) return createSecureContext({ ca });
    const missing = missingPart(key);
    if (missing) {
      const advice = id ? "Add it in the connection's settings." : 'Set both LDAPTLS_CERT and LDAPTLS_KEY.';
      throw inputError(`${fileName} lacks its ${missing}.`, advice);
    }
    const unlock = async (passphrase: string | Uint8Array): Promise<SecureContext> => {
      try {
        return createSecureContext({ ca, ...tlsOptionsOf(key), passphrase: Buffer.from(passphrase).toString() });
      } catch (error) {
        throw new LarchError({
          kind: 'input',
          message: `The client certificate ${fileName} cannot be opened.`,
          advice:
            'Check its passphrase, that the key belongs to it, and that a PKCS#12 file uses AES or 3DES, not RC2.',
          diagnostic: (error as Error).message,
        });
      }
    };
    return unlock('').catch((error) => {
      if (!isWrongPassphrase(error)) throw error;
      return new Secret('passphrase', fileName, this.user).use(unlock, isWrongPassphrase, signal);
    });
  }
}
