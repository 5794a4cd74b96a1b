import type { DnMatcher } from '../../../shared/model/dn-matcher';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { toFailure } from '../../../shared/model/failure';
import { type LdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import type { Profile } from '../../../shared/model/profile';
import type { ServerInfo } from '../../../shared/model/server-info';
import { Schema } from '../../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../../shared/schema/standard-schema';
import type { Dialect } from '../../dialects/interface/dialect';
import { dialectOf } from '../../dialects/registry';
import { roleHintsFor } from '../../dialects/role-hints';
import type { LdapConnection } from '../../ldap/connection';
import { type Dial, dialLink } from '../routes/dial';
import { isRefusal, type Link } from '../routes/link';
import { linkForReferral } from '../routes/referred-servers';
import { Pool } from './pool';
import { readSchemaSource, readServerInfo } from './server-info';

type Use<T> = (connection: LdapConnection) => Promise<T>;

/** An open profile: its connections and what is known of its server. */
export class Session {
  readonly dialect: Dialect;
  private loadedSchema?: Promise<Schema>;
  /** Shared with `asWriter`. */
  private known = { names: WITHOUT_SCHEMA };
  private readonly referred = new Map<string, Promise<Session | undefined>>();

  private constructor(
    private current: Profile,
    readonly info: ServerInfo,
    private readonly pool: Pool,
    /** The same as `pool`, unless reads are anonymous. */
    private readonly writers: Pool,
    /** Absent for a directory inside this process. */
    readonly link?: Link,
  ) {
    this.dialect = dialectOf(info);
  }

  static async open(profile: Profile, dial: Dial, signal?: AbortSignal): Promise<Session> {
    const { link } = dial;
    const writers = new Pool(link ? dial : async (stop) => Object.assign(await dial(stop), { name: profile.name }));
    const pool =
      link && profile.anonymousReads ? new Pool((stop) => link.dial({ signal: stop, anonymous: true })) : writers;
    try {
      const bound = await writers.shared(signal);
      const info = await readServerInfo(await pool.shared(signal), profile.baseDn);
      link?.update({ identity: await dialectOf(info).reads.identity(bound, info, signal) });
      return new Session(profile, info, pool, writers, link);
    } catch (error) {
      pool.close();
      writers.close();
      throw error;
    }
  }

  get profile(): Profile {
    return this.current;
  }

  /** Replaced when the user edits settings that need no new connection. */
  set profile(profile: Profile) {
    this.current = profile;
    this.link?.adopt(profile);
  }

  /** The server's schema, read at first need; the built-in one where it has none to show. */
  schema(): Promise<Schema> {
    this.loadedSchema ??= this.read((connection) => readSchemaSource(connection, this.info)).then(
      (source) => {
        const schema = new Schema(source ?? STANDARD_SCHEMA, roleHintsFor(this.dialect));
        this.known.names = schema.names;
        return schema;
      },
      (error) => {
        this.forgetSchema();
        throw error;
      },
    );
    return this.loadedSchema;
  }

  /** How DNs compare, for what cannot wait for the schema. It is replaced whenever that has been read. */
  get names(): DnMatcher {
    return this.known.names;
  }

  forgetSchema(): void {
    this.loadedSchema = undefined;
  }

  /** For short reads. If the link drops under it, `use` runs once more on a new connection. */
  async read<T>(use: Use<T>): Promise<T> {
    const connection = await this.pool.shared();
    try {
      return await this.pool.watch(connection, use);
    } catch (error) {
      if (toFailure(error).kind !== 'network') throw error;
      return this.pool.watch(await this.pool.shared(), use);
    }
  }

  /** This session, reading as the bind name too: a plan must check and record what anonymous reads would hide. */
  asWriter(): Session {
    if (this.pool === this.writers) return this;
    const writer = new Session(this.profile, this.info, this.writers, this.writers, this.link);
    writer.loadedSchema = this.loadedSchema;
    writer.known = this.known;
    return writer;
  }

  /** Never repeated. */
  async write<T>(use: Use<T>): Promise<T> {
    return this.writers.watch(await this.writers.shared(), use);
  }

  /** For long or paged work, on a connection that nothing else uses meanwhile. */
  exclusive<T>(use: Use<T>, signal?: AbortSignal): Promise<T> {
    // Every new connection would use up a grace login.
    if (this.link?.isOnGrace && this.pool === this.writers) return this.write(use);
    return this.pool.lease(use, signal);
  }

  /** After the user has changed their own password. A server lifts "must change" only where the change was sent. */
  usePassword(password: string): void {
    this.link?.usePassword(password);
    this.writers.renewLeases();
  }

  /** The session with a server that a referral names. Undefined if the user declines; they are asked once. */
  referredTo(server: LdapUrl, signal?: AbortSignal): Promise<Session | undefined> {
    const url = serverUrl(server);
    const session = this.referred.get(url) ?? this.openReferred(server, signal);
    this.referred.set(url, session);
    return session;
  }

  private async openReferred(server: LdapUrl, signal?: AbortSignal): Promise<Session | undefined> {
    try {
      const link = this.link && (await linkForReferral(this.link, server, signal));
      signal?.throwIfAborted();
      if (!link) return undefined;
      return link === this.link ? this : await Session.open(link.profile, dialLink(link), signal);
    } catch (error) {
      // A refused password stays refused; anything else may pass.
      if (!isRefusal(error)) this.referred.delete(serverUrl(server));
      throw error;
    }
  }

  close(): void {
    this.pool.close();
    this.writers.close();
    for (const opened of this.referred.values())
      void opened.then(
        (other) => other !== this && other?.close(),
        () => undefined,
      );
  }
}
