import { create } from 'zustand';
import type { JobStatus } from '../../../shared/ipc/app';
import { events } from '../requests/bridge';

export const useJobs = create<{ jobs: Record<string, JobStatus> }>(() => ({ jobs: {} }));

events.on('job.changed', (status) => {
  const jobs = { ...useJobs.getState().jobs, [status.jobId]: status };
  if (status.ended) delete jobs[status.jobId];
  useJobs.setState({ jobs });
});
