import { explainResult, resultName } from './result-codes';

export type FailureKind =
  /** The server answered with a result code. */
  | 'result'
  /** What the user typed, or a file, is not acceptable. */
  | 'input'
  | 'network'
  | 'tls'
  | 'timeout'
  | 'protocol'
  /** A write was sent and its answer never came. */
  | 'outcome-unknown'
  | 'cancelled'
  | 'file'
  | 'internal';

/** Plain data, so that it crosses IPC whole. */
export interface Failure {
  kind: FailureKind;
  message: string;
  advice?: string;
  code?: number;
  matchedDn?: string;
  /** The server's own text. */
  diagnostic?: string;
  referrals?: string[];
  /** Offset of the fault in the text that was parsed. */
  position?: number;
}

export class LarchError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function inputError(message: string, advice?: string): LarchError {
  return new LarchError({ kind: 'input', message, advice });
}

export function syntaxError(what: string, problem: string, position: number): LarchError {
  return new LarchError({
    kind: 'input',
    message: `Invalid ${what} at character ${position + 1}: ${problem}.`,
    position,
  });
}

export function cancelledError(): LarchError {
  return new LarchError({ kind: 'cancelled', message: 'Cancelled.' });
}

export interface ResultFields {
  code: number;
  matchedDn?: string;
  diagnostic?: string;
  referrals?: string[];
}

export function resultFailure({ code, matchedDn, diagnostic, referrals }: ResultFields): Failure {
  return { kind: 'result', ...explainResult(code), code, matchedDn, diagnostic, referrals };
}

export function resultError(result: ResultFields): LarchError {
  return new LarchError(resultFailure(result));
}

export function toFailure(error: unknown): Failure {
  if (error instanceof LarchError) return error.failure;
  if (error instanceof Error && error.name === 'AbortError') return cancelledError().failure;
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function hasResultCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof LarchError && error.failure.code !== undefined && codes.includes(error.failure.code);
}

/** What the server said, in one line; empty when the failure is not the server's. */
export function failureDetail({ code, diagnostic, matchedDn, referrals }: Failure): string {
  const parts = [
    code === undefined ? '' : `${resultName(code)} (${code})`,
    diagnostic,
    matchedDn && `deepest existing entry: ${matchedDn}`,
    referrals?.length ? `referred to ${referrals.join(' or ')}` : '',
  ];
  return parts.filter(Boolean).join('; ');
}

export function describeFailure(failure: Failure): string {
  const detail = failureDetail(failure);
  return [failure.message, failure.advice, detail && `[${detail}]`].filter(Boolean).join(' ');
}

/** For a `catch`: a server's refusal becomes undefined, and any other failure is thrown on. */
export function unlessRefused(error: unknown): undefined {
  if (toFailure(error).kind !== 'result') throw error;
  return undefined;
}

/** What a failure tells the user. */
export type Words = Pick<Failure, 'message' | 'advice'>;
