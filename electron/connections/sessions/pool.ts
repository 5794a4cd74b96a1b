import { LarchError, toFailure } from '../../../shared/model/failure';
import type { LdapConnection } from '../../ldap/connection';
import { RequestLimit } from '../../ldap/request-limit';
import type { Dial } from '../routes/dial';

const MAX_LEASES = 6;
const MAX_IDLE = 2;
const RETIRED_FOR_MS = 5 * 60_000;

/** One shared connection for short operations, and a few that are lent out for long ones. Dead ones are replaced. */
export class Pool {
  private current?: LdapConnection;
  private dialing?: Promise<LdapConnection>;
  private readonly all = new Set<LdapConnection>();
  private readonly limit = new RequestLimit();
  private idle: LdapConnection[] = [];
  private leases = 0;
  /** A connection that was lent out in an earlier generation is not kept. */
  private generation = 0;
  private readonly waiting: (() => void)[] = [];
  /** Once set, no connection is opened any more. */
  private refusal?: unknown;

  constructor(private readonly dial: Dial) {}

  async shared(signal?: AbortSignal): Promise<LdapConnection> {
    if (this.current?.isOpen) return this.current;
    this.dialing ??= this.open(signal).finally(() => {
      this.dialing = undefined;
    });
    this.current = await this.dialing;
    return this.current;
  }

  async lease<T>(use: (connection: LdapConnection) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.leases < MAX_LEASES) this.leases++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const { generation } = this;
    let connection: LdapConnection | undefined;
    try {
      this.idle = this.idle.filter(({ isOpen }) => isOpen);
      connection = this.idle.pop() ?? (await this.open(signal));
      const result = await use(connection);
      if (generation === this.generation && this.idle.length < MAX_IDLE) this.idle.push(connection);
      else connection.close();
      return result;
    } catch (error) {
      // Closing also frees the state that the server keeps for an unfinished paged search.
      connection?.close();
      // What cut one idle connection has most likely cut the others.
      if (['network', 'timeout'].includes(toFailure(error).kind))
        for (const other of this.idle.splice(0)) other.close();
      throw error;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.leases--;
    }
  }

  /** Uses the shared connection, and stops sharing it if it goes silent. What is still in flight gets time to end. */
  async watch<T>(connection: LdapConnection, use: (connection: LdapConnection) => Promise<T>): Promise<T> {
    try {
      return await use(connection);
    } catch (error) {
      if (this.current === connection && ['timeout', 'outcome-unknown'].includes(toFailure(error).kind)) {
        this.current = undefined;
        setTimeout(() => connection.close(), RETIRED_FOR_MS).unref();
        // What silenced this one has most likely silenced the idle ones.
        for (const other of this.idle.splice(0)) other.close();
      }
      throw error;
    }
  }

  /** Later leases get new connections. Those that are lent out finish their work first. */
  renewLeases(): void {
    this.generation++;
    for (const connection of this.idle.splice(0)) connection.close();
  }

  close(): void {
    this.refusal = new LarchError({ kind: 'cancelled', message: 'The connection was closed.' });
    for (const connection of this.all) connection.close();
  }

  private async open(signal?: AbortSignal): Promise<LdapConnection> {
    if (this.refusal) throw this.refusal;
    const connection = await this.dial(signal);
    if (this.refusal) {
      connection.close();
      throw this.refusal;
    }
    for (const known of this.all) if (!known.isOpen) this.all.delete(known);
    connection.limit = this.limit;
    this.all.add(connection);
    return connection;
  }
}
