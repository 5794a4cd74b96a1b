import { Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PlanOutcome, PlanPreview } from '../../../shared/ipc/plan';
import { Button } from '../../ui/controls/Button';
import { Checkbox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { useJobs } from '../../workbench/jobs/store';
import { dismissDone, notifyDone } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { OnConnection } from '../connections/ConnectionName';
import { useReadOnly } from '../connections/store';
import { DestinationTag, ReadOnlyWarning } from './destination';
import { LinkList } from './LinkList';
import { PlanText } from './PlanText';
import { copyPlan, outcomeSummary, planSummary, readBackNote } from './summary';

const SHOWN_FAILURES = 100;

function Report({ title, outcome, close }: { title: string; outcome: PlanOutcome; close(): void }): ReactNode {
  const { failures, historyId } = outcome;
  const unknown = failures.filter(({ failure }) => failure.kind === 'outcome-unknown').length;
  return (
    <Dialog title={title} wide focusCancel cancelLabel="Close" onCancel={close}>
      <p>
        {outcomeSummary({ ...outcome, failed: failures.length - unknown, unknown })}.{readBackNote(outcome)}
        {historyId && ' History lists what was applied, and can undo it.'}
      </p>
      {outcome.shortfall && <FailureMessage failure={outcome.shortfall} />}
      {failures.slice(0, SHOWN_FAILURES).map(({ index, dn, failure }) => (
        <FailureMessage key={index} lead={`${dn}:`} failure={failure} />
      ))}
      {failures.length > SHOWN_FAILURES && <p className="muted">The first {SHOWN_FAILURES} failures are shown.</p>}
    </Dialog>
  );
}

function ReviewDialog({ first, close }: { first: PlanPreview; close(outcome?: PlanOutcome): void }): ReactNode {
  const [preview, setPreview] = useState(first);
  const mending = useAction();
  const { planId, title, counts } = preview;
  const [continueOnError, setContinueOnError] = useState(false);
  const [outcome, setOutcome] = useState<PlanOutcome>();
  const job = useJobs(({ jobs }) => jobs[planId]);
  const action = useAction();
  const readOnly = useReadOnly(preview.connectionId);
  if (outcome) return <Report title={title} outcome={outcome} close={() => close(outcome)} />;

  const total = Object.values(counts).reduce((sum, count) => sum + count);
  const apply = (): void =>
    action.run(async () => {
      const result = await request('plan.apply', { planId, continueOnError });
      if (result.failures.length > 0 || result.notSent > 0 || result.shortfall) return setOutcome(result);
      notifyDone(`${title}: done.${readBackNote(result)}`);
      close(result);
    });
  const mend = (): void => mending.run(async () => setPreview(await request('plan.mendLinks', { planId })));
  const cancel = (): void => {
    if (action.busy) return void request('job.cancel', { jobId: planId });
    void request('plan.discard', { planId });
    close();
  };
  return (
    <Dialog
      title={title}
      place={<OnConnection connectionId={preview.connectionId} />}
      wide
      focusCancel
      onCancel={cancel}
      onSubmit={apply}
      tools={
        <Button icon={Copy} disabled={action.busy} onClick={() => copyPlan(preview)}>
          Copy LDIF
        </Button>
      }
      actions={
        <Button
          type="submit"
          variant={counts.delete > 0 ? 'danger' : 'primary'}
          disabled={action.busy || mending.busy || total === 0 || readOnly}
        >
          {action.busy ? 'Applying…' : 'Apply'}
        </Button>
      }
    >
      <p className="row muted">
        This {planSummary(preview)}. <DestinationTag connectionId={preview.connectionId} />
      </p>
      {readOnly && <ReadOnlyWarning />}
      <PlanText preview={preview}>
        {preview.links && <LinkList report={preview.links} busy={action.busy || mending.busy} onMend={mend} />}
      </PlanText>
      {mending.failure && <FailureMessage failure={mending.failure} />}
      {total > 1 && !preview.goesOn && (
        <Checkbox
          label="Go on after a failure"
          disabled={action.busy}
          value={continueOnError}
          onChange={setContinueOnError}
        />
      )}
      {job && <progress className="plan-progress" aria-label="Progress" max={job.total} value={job.done} />}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

/** Shows a plan and applies it if the user agrees. Gives nothing if they do not. */
export function reviewPlan(preview: PlanPreview): Promise<PlanOutcome | undefined> {
  dismissDone();
  return showDialog<PlanOutcome>((close) => <ReviewDialog first={preview} close={close} />);
}
