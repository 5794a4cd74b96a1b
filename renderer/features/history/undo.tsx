import type { ReactNode } from 'react';
import type { HistoryItem, UndoConflict, UndoOffer } from '../../../shared/ipc/history';
import type { PlanPreview } from '../../../shared/ipc/plan';
import { countEntries, formatCount } from '../../../shared/model/wording';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { Version } from '../../directory/review/Versions';
import { Button } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { notifyDone, notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

type Answer = 'rest' | 'overwrite';

const isEmpty = ({ counts }: PlanPreview): boolean => Object.values(counts).every((count) => count === 0);

function Conflict({ conflict: { dn, problem, attributes } }: { conflict: UndoConflict }): ReactNode {
  return (
    <section aria-label={dn} className="undo-conflict stack">
      <p>
        <span className="mono">
          <SafeText text={dn} />
        </span>
        <br />
        <SafeText text={problem} />
      </p>
      {attributes.map(({ description, base, theirs, mine }) => (
        <fieldset key={description} className="conflict">
          <legend>
            <SafeText text={description} />
          </legend>
          <div className="versions">
            {Object.entries({ 'As the change left it': base, Now: theirs, 'If undone anyway': mine }).map(
              ([title, shown]) => (
                <div key={title} className="version">
                  <Version title={title} shown={shown} />
                </div>
              ),
            )}
          </div>
        </fieldset>
      ))}
    </section>
  );
}

function ConflictsDialog({ offer, close }: { offer: UndoOffer; close(answer?: Answer): void }): ReactNode {
  const { preview, conflicts, conflictCount, conflictingEntries, canOverwrite } = offer;
  return (
    <Dialog
      title={`Undo conflicts with later changes to ${countEntries(conflictingEntries)}`}
      wide
      focusCancel
      onCancel={close}
      actions={
        <>
          {canOverwrite && <Button onClick={() => close('overwrite')}>Undo anyway…</Button>}
          {!isEmpty(preview) && (
            <Button variant="primary" onClick={() => close('rest')}>
              Undo only the rest…
            </Button>
          )}
        </>
      }
    >
      {conflicts.map((conflict, index) => (
        <Conflict key={index} conflict={conflict} />
      ))}
      {conflictCount > conflicts.length && (
        <p className="muted">The first {formatCount(conflicts.length)} are shown.</p>
      )}
    </Dialog>
  );
}

async function review(preview: PlanPreview, ...warnings: string[]): Promise<void> {
  if (!isEmpty(preview)) return void (await reviewPlan({ ...preview, warnings: [...warnings, ...preview.warnings] }));
  void request('plan.discard', { planId: preview.planId });
  if (preview.warnings.length > 0) notifyWarning(`Nothing to undo. ${preview.warnings.join(' ')}`);
  else notifyDone('Nothing to undo: the directory is as it was before this change.');
}

export async function undoItem({ id }: HistoryItem): Promise<void> {
  const offer = await request('history.planUndo', { id });
  if (offer.conflictCount === 0) return review(offer.preview);
  const answer = await showDialog<Answer>((close) => <ConflictsDialog offer={offer} close={close} />);
  if (answer === 'rest')
    return review(offer.preview, `This leaves later changes to ${countEntries(offer.conflictingEntries)} alone.`);
  void request('plan.discard', { planId: offer.preview.planId });
  if (!answer) return;
  const { preview } = await request('history.planUndo', { id, overwrite: true });
  return review(preview, 'This overwrites changes that were made later.');
}
