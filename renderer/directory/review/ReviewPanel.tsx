import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlanPreview } from '../../../shared/ipc/plan';
import { Button } from '../../ui/controls/Button';
import { shortcutLabel } from '../../ui/shortcuts';
import { MiddleText } from '../../ui/text/MiddleText';
import { useReadOnly } from '../connections/store';
import { DestinationTag, ReadOnlyWarning } from './destination';
import { PlanText } from './PlanText';
import { copyPlan, planSummary } from './summary';

interface ReviewPanelProps {
  preview: PlanPreview;
  applying?: boolean;
  applyLabel?: string;
  onBack(): void;
  onApply(): void;
}

/** The review at the foot of a tab. */
export function ReviewPanel({ preview, applying, applyLabel = 'Apply', onBack, onApply }: ReviewPanelProps): ReactNode {
  const readOnly = useReadOnly(preview.connectionId);
  return (
    <section aria-label="Review" className="review-panel stack">
      <div className="row">
        <strong>Review</strong>
        <MiddleText className="muted" text={planSummary(preview)} />
        <DestinationTag connectionId={preview.connectionId} />
        <span className="grow" />
        <Button icon={Copy} disabled={applying} onClick={() => copyPlan(preview)}>
          Copy LDIF
        </Button>
        <Button disabled={applying} onClick={onBack}>
          Back
        </Button>
        <Button variant="primary" title={shortcutLabel('Mod+Enter')} disabled={applying || readOnly} onClick={onApply}>
          {applying ? 'Applying…' : applyLabel}
        </Button>
      </div>
      {readOnly && <ReadOnlyWarning />}
      <PlanText preview={preview} />
    </section>
  );
}
