import type { ConflictChoice, PlanOutcome, PlanPreview } from '../../../shared/ipc/plan';
import { cancelledError, type Failure, toFailure } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import { orderDiffers } from '../../../shared/model/value-order';
import { findConnection } from '../../directory/connections/store';
import { liveValues, modificationsOf } from '../../directory/drafts/draft';
import { isReordered } from '../../directory/drafts/draft-order';
import {
  discardDraft,
  getEditor,
  isEdited,
  type Loaded,
  patchEditor,
  readIntoEditor,
} from '../../directory/drafts/store';
import { chooseVersions } from '../../directory/review/ConflictDialog';
import { readBackNote } from '../../directory/review/summary';
import { dismissDone, notifyDone, notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { editsSettled } from './value-edits';

/** What a save runs into when someone else was first. */
const STALE: (number | undefined)[] = [
  ResultCode.assertionFailed,
  ResultCode.noSuchAttribute,
  ResultCode.attributeOrValueExists,
];

export async function startReview(id: string): Promise<void> {
  dismissDone();
  await editsSettled(id);
  const loaded = getEditor(id)?.loaded;
  if (!loaded) return;
  try {
    const modifications = modificationsOf(loaded.draft, loaded.schema);
    if (modifications.length === 0) {
      discardDraft(id);
      notifyDone('Nothing to save: the entry has these values already.');
      return;
    }
    const review = await request('plan.fromEdit', { snapshotId: loaded.view.snapshotId, modifications });
    const now = getEditor(id);
    if (now?.loaded === loaded && !now.review) return patchEditor(id, { review, saveFailure: undefined });
    void request('plan.discard', { planId: review.planId });
    // The draft has changed while the plan was being made.
    if (now && isEdited(now) && !now.review && !now.brokenLdif && !now.applying) await startReview(id);
  } catch (error) {
    patchEditor(id, { saveFailure: toFailure(error) });
  }
}

export function leaveReview(id: string): void {
  const { review, applying } = getEditor(id) ?? {};
  if (!review || applying) return;
  patchEditor(id, { review: undefined });
  void request('plan.discard', { planId: review.planId });
}

/** Fits the draft to the entry as it is now, asking where both sides changed an attribute, and reviews the result. */
async function reconcile(id: string, loaded: Loaded, refused: PlanPreview, failure: Failure): Promise<void> {
  const edit = { snapshotId: loaded.view.snapshotId, modifications: modificationsOf(loaded.draft, loaded.schema) };
  let choices: ConflictChoice[] | undefined = [];
  while (choices) {
    const { conflicts, preview } = await request('plan.mergeEdit', { ...edit, choices });
    if (getEditor(id)?.loaded !== loaded) return;
    if (conflicts) choices = await chooseVersions(conflicts);
    else if (!preview) {
      await readIntoEditor(id);
      return notifyDone('Nothing to save: the entry has these values already.');
    } else if (preview.ldif === refused.ldif && failure.code !== ResultCode.assertionFailed) {
      // Nobody else was involved, and the server would refuse it again.
      return request('plan.discard', { planId: preview.planId });
    } else {
      const warnings = ['Not saved yet. This is your edit, fitted to the entry as it is now.', ...preview.warnings];
      return patchEditor(id, { review: { ...preview, warnings }, saveFailure: undefined });
    }
  }
}

/** The attributes that were put in order on purpose, and came back in another. */
function shuffled(saved: Loaded, read: Loaded): string[] {
  return saved.draft
    .filter((attribute) => {
      const now = read.draft.find(({ info }) => info.key === attribute.info.key);
      return now && isReordered(attribute) && orderDiffers(now.info, liveValues(attribute), liveValues(now));
    })
    .map(({ description }) => description);
}

async function showSaved(id: string, saved: Loaded, outcome: PlanOutcome): Promise<void> {
  await readIntoEditor(id);
  patchEditor(id, { applying: false, review: undefined, saveFailure: undefined });
  const lost = shuffled(saved, getEditor(id)?.loaded ?? saved);
  // If the entry could not be read back, the draft is still there, but it has been saved.
  discardDraft(id);
  if (lost.length > 0) notifyWarning(`Saved, but the server did not keep the order of ${lost.join(', ')}.`);
  else if (findConnection(getEditor(id)?.connectionId)?.kind === 'file')
    notifyDone('Applied. Save the file to keep it.');
  else notifyDone(`Saved.${readBackNote(outcome)}`);
}

/** The draft stays until the server has taken it. */
export async function applyReview(id: string): Promise<void> {
  const { review, applying, loaded } = getEditor(id) ?? {};
  if (!review || applying || !loaded) return;
  const fail = (saveFailure: Failure): void => patchEditor(id, { applying: false, review: undefined, saveFailure });
  patchEditor(id, { applying: true });
  try {
    const outcome = await request('plan.apply', { planId: review.planId });
    if (outcome.applied > 0) return await showSaved(id, loaded, outcome);
    const failure = outcome.failures[0]?.failure ?? cancelledError().failure;
    fail(failure);
    if (STALE.includes(failure.code) && !outcome.changedAnyway) await reconcile(id, loaded, review, failure);
  } catch (error) {
    fail(toFailure(error));
  }
}
