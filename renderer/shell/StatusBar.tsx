import type { ReactNode } from 'react';
import type { JobStatus } from '../../shared/ipc/app';
import { formatCount } from '../../shared/model/wording';
import { useCurrentConnection } from '../directory/connections/current';
import { Button } from '../ui/controls/Button';
import { SafeText } from '../ui/text/SafeText';
import { useJobs } from '../workbench/jobs/store';
import { request } from '../workbench/requests/bridge';
import { ConnectionStatus } from './ConnectionStatus';

function JobProgress({ jobId, title, done, total }: JobStatus): ReactNode {
  return (
    <div className="row job">
      <span className="truncate">
        <SafeText text={title} />
      </span>
      <span>
        · {formatCount(done)}
        {total !== undefined && ` of ${formatCount(total)}`}
      </span>
      <progress aria-label={title} max={total} value={total === undefined ? undefined : done} />
      <Button compact variant="quiet" onClick={() => request('job.cancel', { jobId })}>
        Cancel
      </Button>
    </div>
  );
}

export function StatusBar(): ReactNode {
  const connectionId = useCurrentConnection();
  const jobs = useJobs((state) => state.jobs);
  return (
    <footer className="status-bar">
      <ConnectionStatus connectionId={connectionId} />
      {Object.values(jobs).map((job) => (
        <JobProgress key={job.jobId} {...job} />
      ))}
    </footer>
  );
}
