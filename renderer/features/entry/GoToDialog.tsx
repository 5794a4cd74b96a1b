import { type ReactNode, useState } from 'react';
import { parseDn } from '../../../shared/model/dn';
import { connectionHolding } from '../../directory/connections/store';
import { Button } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { followingTab } from '../../workbench/focus/focus';
import { openEntry } from './tab';

export function GoToDialog({
  connectionId,
  initialDn,
  close,
}: {
  connectionId: string;
  initialDn: string;
  close(): void;
}): ReactNode {
  const [text, setText] = useState(initialDn);
  const action = useAction();
  const go = (): void =>
    action.run(async () => {
      const dn = text.replace(/^\s*(dn:\s*)?/i, '');
      parseDn(dn);
      close();
      followingTab(() => openEntry({ connectionId: connectionHolding(dn, connectionId), dn }, { reveal: true }));
    });
  return (
    <Dialog
      title="Go to DN"
      wide
      onCancel={close}
      onSubmit={go}
      actions={
        <Button type="submit" variant="primary">
          Go
        </Button>
      }
    >
      <TextField label="DN" mono autoFocus onFocus={({ target }) => target.select()} value={text} onChange={setText} />
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}
