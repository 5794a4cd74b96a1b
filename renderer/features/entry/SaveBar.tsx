import type { ReactNode } from 'react';
import { plural } from '../../../shared/model/wording';
import { countChanges } from '../../directory/drafts/draft';
import { discardDraft, type Editor } from '../../directory/drafts/store';
import { ReviewPanel } from '../../directory/review/ReviewPanel';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { shortcutLabel } from '../../ui/shortcuts';
import { problemsOf } from './draft-problems';
import { applyReview, leaveReview, startReview } from './saving';

export function SaveBar({
  id,
  editor: { loaded, review, applying, saveFailure },
}: {
  id: string;
  editor: Editor;
}): ReactNode {
  if (review)
    return (
      <ReviewPanel
        preview={review}
        applying={applying}
        applyLabel={loaded && problemsOf(loaded).length > 0 ? 'Send anyway' : undefined}
        onBack={() => leaveReview(id)}
        onApply={() => applyReview(id)}
      />
    );
  const changes = countChanges(loaded?.draft ?? []);
  if (changes === 0) return null;
  return (
    <section aria-label="Unsaved changes" className="action-bar save-bar stack">
      {saveFailure && (
        <FailureMessage
          failure={saveFailure}
          lead={saveFailure.kind === 'outcome-unknown' ? undefined : 'Not saved.'}
        />
      )}
      <div className="row">
        <span className="unsaved-dot" />
        <span className="grow">{plural(changes, 'unsaved change')}</span>
        <Button onClick={() => discardDraft(id)}>Discard</Button>
        <Button variant="primary" onClick={() => startReview(id)}>
          Review and save · {shortcutLabel('Mod+S')}
        </Button>
      </div>
    </section>
  );
}
