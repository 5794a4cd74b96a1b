import { setMaxListeners } from 'node:events';
import { cancelledError } from '../../shared/model/failure';

interface Waiting {
  start(): void;
  refuse(error: unknown): void;
}

/** Requests that have not been sent yet, in the order in which they were made. */
export class RequestQueue {
  private readonly waiting = new Set<Waiting>();

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  add<T>(send: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const onAbort = (): void => waiting.refuse(cancelledError());
      const leave = (): void => {
        this.waiting.delete(waiting);
        signal?.removeEventListener('abort', onAbort);
      };
      const waiting: Waiting = {
        start() {
          leave();
          send().then(resolve, reject);
        },
        refuse(error) {
          leave();
          reject(error);
        },
      };
      if (signal) setMaxListeners(0, signal);
      signal?.addEventListener('abort', onAbort);
      this.waiting.add(waiting);
    });
  }

  startWhile(hasRoom: () => boolean): void {
    for (const waiting of this.waiting) {
      if (!hasRoom()) return;
      waiting.start();
    }
  }

  refuseAll(error: unknown): void {
    for (const waiting of this.waiting) waiting.refuse(error);
  }
}
