import { setTimeout as delay } from 'node:timers/promises';
import { lazyState } from './context';

/** Long enough for a request to be answered and its result drawn. */
const PAUSE_MS = 120;

/** Lets work that could keep every core busy stand back while the window waits for something. */
export class GivingWay {
  private isAsked = false;
  private notBefore = 0;

  ask(): void {
    this.isAsked = Date.now() >= this.notBefore;
  }

  /** To be awaited often. Whatever the window does, the work has half of the time. */
  readonly pause = (): Promise<void> | undefined => {
    if (!this.isAsked) return undefined;
    this.isAsked = false;
    this.notBefore = Date.now() + 2 * PAUSE_MS;
    return delay(PAUSE_MS);
  };
}

export const givingWayOf = lazyState(() => new GivingWay());
