import { create } from 'zustand';
import { type Failure, toFailure } from '../../../shared/model/failure';

const SHOW_SUCCESS_MS = 5000;

export interface Notice {
  id: number;
  message?: string;
  failure?: Failure;
  tone?: 'warning';
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

function show(notice: Omit<Notice, 'id'>): number {
  const id = ++lastId;
  const isNew = (shown: Notice): boolean =>
    shown.message !== notice.message || shown.failure?.message !== notice.failure?.message;
  useNotices.setState(({ notices }) => ({ notices: [...notices.filter(isNew), { ...notice, id }] }));
  return id;
}

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

/** Goes away by itself. */
export function notifyDone(message: string): void {
  const id = show({ message });
  setTimeout(() => dismissNotice(id), SHOW_SUCCESS_MS);
}

/** For when the next change is under way: "Saved." beside its failure would mislead. */
export function dismissDone(): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ failure, tone }) => failure || tone) }));
}

/** Stays until it is dismissed, as does a failure. */
export function notifyWarning(message: string, failure?: Failure): void {
  show({ message, failure, tone: 'warning' });
}

export function notifyFailure(failure: Failure, message?: string): void {
  if (failure.kind !== 'cancelled') show({ failure, message });
}

export function reportError(error: unknown): void {
  notifyFailure(toFailure(error));
}

export async function copyText(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  notifyDone(`Copied ${what}.`);
}
