import { availableParallelism } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { lazyState } from './context';

/** An export, its file and the window each want a core. */
const ENOUGH_CORES = 4;
/** For so long after a request, the user counts as being at work. */
const ACTIVE_MS = 600;
const TURN_MS = 10;
const PAUSE_MS = 50;
/** Long enough for the answer to a first request to be drawn. */
const FIRST_PAUSE_MS = 120;

/** On a small machine, has heavy work go on in short turns while the user works, so that the window stays smooth. */
export class GivingWay {
  private activeUntil = 0;
  private turnEnds = 0;

  constructor(private readonly cores = availableParallelism()) {}

  ask(): void {
    if (this.cores < ENOUGH_CORES) this.activeUntil = Date.now() + ACTIVE_MS;
  }

  /** To be awaited often. */
  readonly pause = (): Promise<void> | undefined => {
    const now = Date.now();
    if (now >= this.activeUntil || now < this.turnEnds) return undefined;
    return delay(now - this.turnEnds > ACTIVE_MS ? FIRST_PAUSE_MS : PAUSE_MS).then(() => {
      this.turnEnds = Date.now() + TURN_MS;
    });
  };
}

export const givingWayOf = lazyState(() => new GivingWay());
