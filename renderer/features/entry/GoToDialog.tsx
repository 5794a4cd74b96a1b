import { type ReactNode, useState } from 'react';
import { parseDn } from '../../../shared/model/dn';
import { visibleText } from '../../../shared/model/hidden-characters';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { otherHolders } from '../../directory/connections/store';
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
  const dn = text.replace(/^\s*(dn:\s*)?/i, '');
  const go = (on: string): void =>
    action.run(async () => {
      parseDn(dn);
      close();
      followingTab(() => openEntry({ connectionId: on, dn }, { reveal: true }));
    });
  return (
    <Dialog
      title="Go to DN"
      place={<OnConnection connectionId={connectionId} />}
      wide
      onCancel={close}
      onSubmit={() => go(connectionId)}
      actions={
        <Button type="submit" variant="primary">
          Go
        </Button>
      }
    >
      <TextField label="DN" mono autoFocus onFocus={({ target }) => target.select()} value={text} onChange={setText} />
      {otherHolders(dn, connectionId).map(({ id, profile }) => (
        <p key={id} className="row">
          <span className="grow muted">This DN lies in the tree of another connection.</span>
          <Button onClick={() => go(id)}>Open on {visibleText(profile.name)}</Button>
        </p>
      ))}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}
