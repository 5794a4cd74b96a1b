import { setMaxListeners } from 'node:events';
import type { Duplex } from 'node:stream';
import { AbandonRequest, UnbindRequest } from 'ldapts';
import { cancelledError, type Failure, LarchError, toFailure } from '../../shared/model/failure';
import type { Control } from '../../shared/model/modification';
import { protocolError } from './ber';
import { Framer } from './framer';
import {
  decodeMessage,
  decodeResult,
  encodeMessage,
  fromLdapts,
  MAX_MESSAGE_ID,
  type Message,
  Op,
  type Payload,
  refusesControl,
} from './message';
import { type LogRecord, operationLog } from './operation-log';
import { RequestLimit } from './request-limit';
import { RequestQueue } from './request-queue';

export const DEFAULT_TIMEOUT_MS = 60_000;

export interface OperationOptions {
  controls?: readonly Control[];
  /** Abandons the operation. A write that has been sent is never abandoned: its outcome would be unknown. */
  signal?: AbortSignal;
  /** How long the server may stay silent on this operation. */
  timeoutMs?: number;
  /** Sends it at once, however many await their answers. */
  ignoresLimit?: boolean;
}

export interface Exchange<T> extends OperationOptions {
  request: Payload;
  /** The tag of the message that ends the operation. */
  finalTag: number;
  decode(message: Message): T;
  /** Takes each message before the final one. Until a promise that it returns settles, the socket is not read. */
  onPartial?(message: Message): Promise<void> | void;
  isWrite?: boolean;
}

interface Pending {
  exchange: Exchange<unknown>;
  timer: NodeJS.Timeout;
  sentAt: number;
  record?: LogRecord;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  onAbort(): void;
}

const lostLink = (diagnostic?: string): Failure => ({
  kind: 'network',
  message: 'The connection to the server was lost.',
  advice: 'Check the server and the network, then try again.',
  diagnostic,
});

const unknownOutcome = (cause: Failure): Failure => ({
  kind: 'outcome-unknown',
  message: `Outcome unknown: the change was sent, but no answer came. ${cause.message}`,
  advice: 'Read the entry again before you repeat the change.',
});

/** One socket and the operations in flight on it. It never reconnects: once it has failed, it stays failed. */
export class LdapConnection {
  /** Added to every operation but a bind, unless the operation has its own control of that kind. */
  standingControls: readonly Control[] = [];
  /** What the operations log calls it. */
  name = '';
  limit = new RequestLimit();
  private readonly queue = new RequestQueue();
  private readonly framer = new Framer();
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private paused = false;
  private failure?: Failure;

  constructor(
    private stream: Duplex,
    private readonly timeoutMs = DEFAULT_TIMEOUT_MS,
  ) {
    this.listen();
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** Every request passes here, and waits if the limit is reached. */
  exchange<T>(exchange: Exchange<T>): Promise<T> {
    const goesNow = exchange.ignoresLimit || this.failure || exchange.signal?.aborted;
    if (goesNow || (this.queue.isEmpty && this.hasRoom())) return this.send(exchange);
    return this.queue.add(() => this.send(exchange), exchange.signal);
  }

  private readonly hasRoom = (): boolean => this.pending.size < this.limit.most;

  private async send<T>(exchange: Exchange<T>): Promise<T> {
    if (this.failure) throw new LarchError(this.failure);
    if (exchange.signal?.aborted) throw cancelledError();
    const id = this.nextId();
    const bytes = encodeMessage(id, exchange.request, this.controlsFor(exchange));
    const record = operationLog.add(this.name, bytes);
    return new Promise<T>((resolve, refuse) => {
      const reject = (error: unknown): void => {
        record?.failed(error);
        refuse(error);
      };
      const timeoutMs = exchange.timeoutMs ?? this.timeoutMs;
      const timer = setTimeout(() => this.timeOut(id, timeoutMs), timeoutMs);
      const onAbort = (): void => this.abandon(id, cancelledError());
      // One signal serves many pipelined requests, which Node would report as a leak.
      if (exchange.signal) setMaxListeners(0, exchange.signal);
      if (!exchange.isWrite) exchange.signal?.addEventListener('abort', onAbort);
      this.pending.set(id, {
        exchange,
        timer,
        sentAt: performance.now(),
        record,
        resolve: resolve as Pending['resolve'],
        reject,
        onAbort,
      });
      if (this.pending.size > 1) this.gatherWrites();
      this.stream.write(bytes);
    });
  }

  /** Puts a layer such as TLS over the stream. If that fails, the connection is closed. */
  async upgrade(wrap: (stream: Duplex) => Promise<Duplex>): Promise<void> {
    try {
      // Whatever came before the handshake would otherwise pass for protected data.
      if (!this.framer.isEmpty) throw protocolError('data between the StartTLS answer and the handshake');
      this.stream.off('data', this.receive);
      this.stream = await wrap(this.stream);
      this.listen();
    } catch (error) {
      this.fail(toFailure(error));
      throw error;
    }
  }

  close(): void {
    if (this.failure) return;
    this.stream.write(encodeMessage(this.nextId(), fromLdapts(new UnbindRequest({ messageId: 0 }))));
    this.fail({ kind: 'cancelled', message: 'The connection was closed.' });
  }

  private controlsFor({ request, controls = [] }: Exchange<unknown>): readonly Control[] {
    if (this.standingControls.length === 0 || request.tag === Op.bindRequest) return controls;
    return [...controls, ...this.standingControls.filter(({ oid }) => !controls.some((own) => own.oid === oid))];
  }

  /** Pipelined requests of one tick share a system call and a packet. */
  private gatherWrites(): void {
    const { stream } = this;
    if (stream.writableCorked > 0) return;
    stream.cork();
    process.nextTick(() => stream.uncork());
  }

  private listen(): void {
    this.stream.on('data', this.receive);
    this.stream.on('error', (error) => this.fail(lostLink(error.message)));
    this.stream.on('close', () => this.ended());
    this.stream.on('end', () => this.ended());
  }

  private ended(): void {
    // While paused, whole answers may still wait in the framer; `resume` looks again after them.
    if (!this.paused) this.fail(lostLink());
  }

  private readonly receive = (chunk: Buffer): void => {
    this.framer.push(chunk);
    // Bytes that complete no message are part of a large one, and every operation waits behind it.
    if (this.drain() === 0) for (const { timer } of this.pending.values()) timer.refresh();
  };

  private drain(): number {
    let count = 0;
    try {
      for (; !this.paused && !this.failure; count++) {
        const frame = this.framer.next();
        if (!frame) break;
        this.dispatch(decodeMessage(frame));
      }
    } catch (error) {
      // After a message that cannot be read, nothing that follows can be trusted.
      this.fail(toFailure(error));
    }
    return count;
  }

  private dispatch(message: Message): void {
    if (message.id === 0) {
      // The one unsolicited notification in use is the notice of disconnection (RFC 4511 section 4.4.1).
      const { code, diagnostic } = decodeResult(message);
      this.fail({ ...lostLink(diagnostic), message: 'The server closed the connection.', code });
      return;
    }
    const pending = this.pending.get(message.id);
    if (!pending) return;
    const { exchange, record } = pending;
    const isFinal = message.tag === exchange.finalTag || refusesControl(message);
    record?.received(message, isFinal);
    if (isFinal) {
      const value = exchange.decode(message);
      this.limit.noteAnswer(performance.now() - pending.sentAt);
      this.settle(message.id)?.resolve(value);
      return;
    }
    if (!exchange.onPartial && message.tag !== Op.intermediateResponse)
      throw protocolError('an answer of the wrong kind');
    pending.timer.refresh();
    try {
      const taken = exchange.onPartial?.(message);
      if (taken) this.pauseFor(message.id, taken);
    } catch (error) {
      if (toFailure(error).kind === 'protocol') throw error;
      this.abandon(message.id, error);
    }
  }

  private pauseFor(id: number, taken: Promise<void>): void {
    this.paused = true;
    this.stream.pause();
    void taken.catch((error) => this.abandon(id, error)).then(() => this.resume());
  }

  private resume(): void {
    this.paused = false;
    for (const { timer } of this.pending.values()) timer.refresh();
    this.drain();
    if (this.paused) return;
    if (this.stream.destroyed || this.stream.readableEnded) this.ended();
    else this.stream.resume();
  }

  private timeOut(id: number, timeoutMs: number): void {
    if (this.paused) return;
    const failure: Failure = {
      kind: 'timeout',
      message: `The server did not answer within ${timeoutMs / 1000} s.`,
      advice: 'Check the server and the network, then try again.',
    };
    this.queue.refuseAll(new LarchError(failure));
    if (this.pending.get(id)?.exchange.isWrite) this.settle(id)?.reject(new LarchError(unknownOutcome(failure)));
    else this.abandon(id, new LarchError(failure));
  }

  private abandon(id: number, reason: unknown): void {
    const pending = this.settle(id);
    if (!pending) return;
    this.stream.write(encodeMessage(this.nextId(), fromLdapts(new AbandonRequest({ messageId: 0, abandonId: id }))));
    pending.reject(reason);
  }

  private settle(id: number): Pending | undefined {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    clearTimeout(pending?.timer);
    pending?.exchange.signal?.removeEventListener('abort', pending.onAbort);
    this.queue.startWhile(this.hasRoom);
    return pending;
  }

  private fail(failure: Failure): void {
    if (this.failure) return;
    this.failure = failure;
    this.stream.destroy();
    if (failure.kind === 'network') this.limit.noteLostLink(this.pending.size);
    this.queue.refuseAll(new LarchError(failure));
    for (const [id, { exchange }] of [...this.pending]) {
      this.settle(id)?.reject(new LarchError(exchange.isWrite ? unknownOutcome(failure) : failure));
    }
  }

  private nextId(): number {
    this.lastId = (this.lastId % MAX_MESSAGE_ID) + 1;
    return this.lastId;
  }
}
