const MOST_OUTSTANDING = 32;
/** slapd runs 8 requests of a connection at once, by default, and writes a line to its log for each that has to wait. */
export const MOST_NEARBY = 8;
/** A server that answers this soon is kept busy by a few requests. */
const NEARBY_MS = 4;
const WARY_FOR_MS = 30_000;

/**
 * How many requests, of any kind, may await their answers on one connection. The connections to one server share it.
 * A server with too many waiting hangs up without a word, as slapd does above `conn_max_pending_auth`.
 */
export class RequestLimit {
  /** Undefined until a crowd of requests has been tried. */
  takesCrowds?: boolean;
  private quickestMs = Number.POSITIVE_INFINITY;
  private waryUntil = 0;

  /** By how soon the server has answered. */
  get worthwhile(): number {
    return this.quickestMs < NEARBY_MS ? MOST_NEARBY : MOST_OUTSTANDING;
  }

  get most(): number {
    const takesCrowds = this.takesCrowds ?? performance.now() >= this.waryUntil;
    return takesCrowds ? this.worthwhile : 1;
  }

  noteAnswer(afterMs: number): void {
    this.quickestMs = Math.min(this.quickestMs, afterMs);
  }

  /** The crowd may have been the cause, so what is asked again goes singly. */
  noteLostLink(outstanding: number): void {
    if (outstanding > 1) this.waryUntil = performance.now() + WARY_FOR_MS;
  }
}
