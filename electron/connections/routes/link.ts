import { Emitter } from '../../../shared/model/emitter';
import { hasResultCode, LarchError, toFailure } from '../../../shared/model/failure';
import { type LdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import type { LinkStatus } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';
import { ResultCode } from '../../../shared/model/result-codes';
import { needsPassword, protectionOf, serversOf } from '../../../shared/model/server-urls';
import { policyWarnings } from '../../ldap/bind-outcome';
import type { LdapConnection } from '../../ldap/connection';
import { Secret, type SecretValue } from '../trust/secret';
import type { User } from '../trust/user';
import { authenticate } from './identity';
import { PinChanged, Transport } from './transport';

export interface DialOptions {
  signal?: AbortSignal;
  /** Stay unbound. */
  anonymous?: boolean;
  onReached?(): void;
  /** The connection has its protection; the bind comes next. */
  onOpened?(status: Omit<LinkStatus, 'warnings'>): void;
}

const NOBODY = { bindName: '', mechanism: undefined, actAs: undefined, anonymousReads: undefined };

/** 389 DS answers for a locked account with a constraint violation. */
export const isRefusal = (error: unknown): boolean =>
  hasResultCode(error, ResultCode.invalidCredentials, ResultCode.constraintViolation);

function isServersFault(error: unknown): boolean {
  if (error instanceof PinChanged) return false;
  const isDown = ['network', 'timeout', 'tls', 'protocol'].includes(toFailure(error).kind);
  return isDown || hasResultCode(error, ResultCode.busy, ResultCode.unavailable);
}

function allFailed(errors: unknown[]): unknown {
  if (errors.length === 1) return errors[0];
  const failures = errors.map(toFailure);
  const message = `None of the ${errors.length} servers can be used. ${failures.map((each) => each.message).join(' ')}`;
  return new LarchError({ kind: 'network', message, advice: failures[0]?.advice });
}

const TLS_PORTS = [636, 3269];

/** A port that expects TLS just hangs up on plain LDAP. */
function withPortHint(error: unknown, { scheme, port }: LdapUrl): unknown {
  if (scheme !== 'ldap' || !TLS_PORTS.includes(port ?? 0)) return error;
  return new LarchError({ ...toFailure(error), advice: `Port ${port} usually expects ldaps://, without StartTLS.` });
}

/** A profile's way to its servers. Every connection that it opens has the same protection and identity. */
export class Link extends Emitter<{ changed: undefined }> {
  status?: LinkStatus;
  /** The password has expired, and each further bind would use up one of its grace logins. */
  isOnGrace = false;
  private readonly password: Secret;

  constructor(
    public profile: Profile,
    password: SecretValue | undefined,
    readonly user: User,
    private readonly transport = new Transport(profile, user),
  ) {
    super();
    this.password = new Secret('password', `${profile.bindName} at ${profile.url}`, user, password);
  }

  /** Takes settings that need no new connection, such as a pin. */
  adopt(profile: Profile): void {
    this.profile = profile;
    this.transport.profile = profile;
  }

  get knownPassword(): SecretValue | undefined {
    return this.password.known;
  }

  /** After the user has changed their own password. */
  usePassword(password: string): void {
    this.isOnGrace = false;
    this.update({ warnings: [] });
    this.password.replace(password, !!this.profile.keychain);
  }

  dial(options: DialOptions = {}): Promise<LdapConnection> {
    if (options.anonymous) return this.firstThatAnswers('', options);
    if (!needsPassword(this.profile)) return this.firstThatAnswers(this.knownPassword ?? '', options);
    return this.password.use((password) => this.firstThatAnswers(password, options), isRefusal, options.signal);
  }

  /** To the same servers, with the same trust, as someone else: for checking a password. */
  as(bindName: string, password: SecretValue): Link {
    return new Link({ ...this.profile, ...NOBODY, bindName }, password, {}, this.transport);
  }

  /** To a server that a referral names. From TLS, it is StartTLS or nothing. */
  towards(server: LdapUrl, credentials: boolean): Link {
    const startTls = serversOf(this.profile).some((own) => protectionOf(own, this.profile.startTls) === 'tls');
    const profile: Profile = {
      ...this.profile,
      ...(credentials ? {} : { ...NOBODY, clientCertificate: undefined }),
      url: serverUrl(server),
      failoverUrls: undefined,
      baseDn: undefined,
      keychain: undefined,
      startTls,
    };
    const user = { ...this.user, keepSecret: undefined };
    const password = credentials ? this.knownPassword : '';
    return new Link(profile, password, user, new Transport(profile, user, credentials));
  }

  update(fields: Partial<LinkStatus>): void {
    const before = JSON.stringify(this.status);
    this.status = { ...this.status, ...fields } as LinkStatus;
    if (JSON.stringify(this.status) !== before) this.emit('changed', undefined);
  }

  /** The server that answered last comes first, so that reads see the writes before them. */
  private inTurn(): LdapUrl[] {
    const servers = serversOf(this.profile);
    const first = Math.max(0, servers.map(serverUrl).indexOf(this.status?.url ?? ''));
    return [...servers.slice(first), ...servers.slice(0, first)];
  }

  private async firstThatAnswers(password: SecretValue, options: DialOptions): Promise<LdapConnection> {
    const errors: unknown[] = [];
    for (const server of this.inTurn()) {
      try {
        return await this.open(server, password, options);
      } catch (error) {
        if (!isServersFault(error)) throw error;
        errors.push(withPortHint(error, server));
      }
    }
    if (this.status) this.update({ lost: true });
    throw allFailed(errors);
  }

  private async open(server: LdapUrl, password: SecretValue, options: DialOptions): Promise<LdapConnection> {
    const { signal, anonymous } = options;
    if (password.length > 0 && needsPassword(this.profile)) await this.transport.permitPassword(server, signal);
    const { connection, status } = await this.transport.open(server, options);
    options.onOpened?.(status);
    try {
      const report = await authenticate(connection, { ...this.profile, ...(anonymous && NOBODY) }, password, signal);
      if (!anonymous) this.isOnGrace = report.graceLogins !== undefined;
      const warnings = anonymous ? (this.status?.warnings ?? []) : policyWarnings(report);
      if (!this.status?.warnings.length) for (const warning of warnings) this.user.tell?.(warning);
      this.update({ ...status, warnings, lost: false });
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }
}
