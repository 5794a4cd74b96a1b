import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { JobStatus } from '../../shared/ipc/app';
import { lazyState, type WindowContext, whenClosed } from './context';
import { throttle } from './throttle';

const PROGRESS_INTERVAL_MS = 100;

export interface Job {
  signal: AbortSignal;
  progress(done: number, total?: number): void;
}

const runningJobs = lazyState((context: WindowContext) => {
  const jobs = new Map<string, AbortController>();
  whenClosed(context, () => {
    for (const job of jobs.values()) job.abort();
  });
  return jobs;
});

export function cancelJob(context: WindowContext, jobId: string): void {
  runningJobs(context).get(jobId)?.abort();
}

/** Shows `work` in the status bar, with progress and a way to cancel. */
export async function runJob<T>(
  context: WindowContext,
  { title, jobId = randomUUID(), total }: { title: string; jobId?: string; total?: number },
  work: (job: Job) => Promise<T>,
): Promise<T> {
  const status: JobStatus = { jobId, title, done: 0, total, ended: false };
  const tell = (): void => context.host.emit('job.changed', { ...status });
  const tellSoon = throttle(tell, PROGRESS_INTERVAL_MS);
  const abort = new AbortController();
  setMaxListeners(0, abort.signal);
  runningJobs(context).set(jobId, abort);
  tell();
  try {
    return await work({
      signal: abort.signal,
      progress(done, newTotal = status.total) {
        status.done = done;
        status.total = newTotal;
        tellSoon();
      },
    });
  } finally {
    runningJobs(context).delete(jobId);
    status.ended = true;
    tell();
  }
}
