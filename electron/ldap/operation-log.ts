import type { LoggedOperation } from '../../shared/ipc/log';
import { toFailure } from '../../shared/model/failure';
import { Reader, Tag } from './ber';
import { describeRequest } from './describe-request';
import { type Message, Op } from './message';

const KEPT = 5000;

/** One request, which its connection keeps up to date. */
export class LogRecord {
  private readonly sentAt = performance.now();

  constructor(private readonly fields: LoggedOperation) {}

  received({ tag, body }: Message, isFinal: boolean): void {
    if (tag === Op.searchEntry || tag === Op.searchDone)
      this.fields.entries = (this.fields.entries ?? 0) + Number(!isFinal);
    if (isFinal) this.end({ code: new Reader(body).integer(Tag.enumerated) });
  }

  failed(error: unknown): void {
    this.end({ failure: toFailure(error).kind });
  }

  toRow(): LoggedOperation {
    return { ...this.fields };
  }

  private end(ending: Pick<LoggedOperation, 'code' | 'failure'>): void {
    Object.assign(this.fields, ending, { durationMs: performance.now() - this.sentAt });
  }
}

class OperationLog {
  /** Off where nothing can show it, as in a command that ends by itself. */
  isOn = true;
  private ring: LogRecord[] = [];
  private count = 0;
  private lastNumber = 0;

  get dropped(): number {
    return this.count - this.ring.length;
  }

  /** Keeps a description of the request, never its bytes. */
  add(server: string, request: Buffer): LogRecord | undefined {
    if (!this.isOn) return undefined;
    const record = new LogRecord({ server, number: ++this.lastNumber, time: Date.now(), ...describeRequest(request) });
    this.ring[this.count++ % KEPT] = record;
    return record;
  }

  latestFirst(): LoggedOperation[] {
    return this.ring.map((_, age) => (this.ring[(this.count - 1 - age) % KEPT] as LogRecord).toRow());
  }

  clear(): void {
    this.ring = [];
    this.count = 0;
  }
}

/** The latest requests of this process, in memory alone. */
export const operationLog = new OperationLog();
