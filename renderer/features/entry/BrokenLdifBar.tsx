import type { ReactNode } from 'react';
import type { Failure } from '../../../shared/model/failure';
import { patchEditor } from '../../directory/drafts/store';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';

/** Takes the save bar's place, because the draft is then behind the text. */
export function BrokenLdifBar({ id, failure }: { id: string; failure: Failure }): ReactNode {
  return (
    <section aria-label="Unsaved changes" className="save-bar row">
      <div className="grow">
        <FailureMessage failure={failure} lead="The LDIF cannot be saved yet." />
      </div>
      <Button onClick={() => patchEditor(id, { brokenLdif: undefined })}>Back to the last good text</Button>
    </section>
  );
}
