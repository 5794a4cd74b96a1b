import { cancelledError, type Failure, LarchError, toFailure } from '../../../shared/model/failure';
import type { SecretKind } from '../../../shared/model/link';
import type { User } from './user';

export type SecretValue = string | Uint8Array;

/** A password or passphrase: given, saved or asked for. Once refused, a value is never used again. */
export class Secret {
  private refused?: Failure;
  private keep = false;
  /** A value that came with the request is corrected where it was typed, so its refusal asks nothing. */
  private mayAsk: boolean;
  private lastUse: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly kind: SecretKind,
    private readonly subject: string,
    private readonly user: User,
    private value?: SecretValue,
  ) {
    this.mayAsk = value === undefined;
  }

  get known(): SecretValue | undefined {
    return this.value;
  }

  replace(value: string, keep: boolean): void {
    this.value = value;
    if (keep) void this.user.keepSecret?.(this.kind, value);
  }

  /** One use at a time, so that connections opened together do not each try a wrong password. */
  use<T>(
    attempt: (value: SecretValue) => Promise<T>,
    isRefusal: (error: unknown) => boolean,
    signal?: AbortSignal,
  ): Promise<T> {
    const result = this.lastUse.then(() => this.tryUntilAccepted(attempt, isRefusal, signal));
    this.lastUse = result.catch(() => undefined);
    return result;
  }

  private async tryUntilAccepted<T>(
    attempt: (value: SecretValue) => Promise<T>,
    isRefusal: (error: unknown) => boolean,
    signal?: AbortSignal,
  ): Promise<T> {
    for (;;) {
      this.value ??= await this.obtain(signal);
      try {
        const result = await attempt(this.value);
        this.mayAsk = true;
        if (this.keep) await this.user.keepSecret?.(this.kind, String(this.value));
        this.keep = false;
        return result;
      } catch (error) {
        if (!isRefusal(error)) throw error;
        this.refused = toFailure(error);
        this.value = undefined;
      }
    }
  }

  private async obtain(signal?: AbortSignal): Promise<SecretValue> {
    const { kind, subject, refused, user } = this;
    const saved = refused ? undefined : await user.savedSecret?.(kind);
    if (saved !== undefined) return saved;
    const answer = this.mayAsk ? await user.ask?.({ type: kind, subject, refused }, signal) : undefined;
    if (answer === 'declined') throw cancelledError();
    if (!answer && refused) throw new LarchError(refused);
    this.keep = !!answer?.keep;
    return answer?.secret ?? '';
  }
}
