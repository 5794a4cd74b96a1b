import { type ReactNode, useEffect, useRef } from 'react';
import type { PlanPreview } from '../../../shared/ipc/plan';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { request } from '../../workbench/requests/bridge';
import { OnConnection } from '../connections/ConnectionName';
import { reviewPlan } from './ReviewDialog';

interface PlanDialogProps {
  title: string;
  /** That of the entries which the title names. */
  connectionId: string;
  wide?: boolean;
  plan(): Promise<PlanPreview>;
  /** With true once the plan has been applied. */
  close(applied?: boolean): void;
  children: ReactNode;
}

const bringIntoView = (element: Element | null): void => void element?.scrollIntoView({ block: 'center' });

/** A form that leads to a review. It stays open behind it, so that going back, or a refusal, loses nothing typed. */
export function PlanDialog({ title, connectionId, wide, plan, close, children }: PlanDialogProps): ReactNode {
  const action = useAction();
  const isOpen = useRef(false);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  const review = (): void =>
    action.run(async () => {
      const preview = await plan();
      if (!isOpen.current) return request('plan.discard', { planId: preview.planId });
      const outcome = await reviewPlan(preview);
      if (outcome && outcome.applied > 0) close(true);
    });
  return (
    <Dialog
      title={title}
      place={<OnConnection connectionId={connectionId} />}
      wide={wide}
      onCancel={() => close()}
      onSubmit={review}
      actions={
        <Button type="submit" variant="primary" aria-busy={action.busy}>
          Review
        </Button>
      }
    >
      {children}
      {action.failure && (
        <div ref={bringIntoView}>
          <FailureMessage failure={action.failure} />
        </div>
      )}
    </Dialog>
  );
}
