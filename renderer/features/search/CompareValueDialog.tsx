import { type ReactNode, useId, useState } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { NameInput } from '../../directory/schema/NameInput';
import { useSchema } from '../../directory/schema/use-schema';
import { Button } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';

interface Assertion {
  description: string;
  text: string;
  /** The value that the text was made from, which is sent until the text is changed. */
  bytes?: Uint8Array;
}

function CompareValueDialog({
  entry,
  initial,
  close,
}: {
  entry: EntryRef;
  initial: Assertion;
  close(): void;
}): ReactNode {
  const id = useId();
  const schema = useSchema(entry.connectionId).value;
  const [assertion, setAssertion] = useState(initial);
  const [answer, setAnswer] = useState<{ to: Assertion; holds: boolean }>();
  const action = useAction();
  const description = assertion.description.trim();
  const compare = (): void =>
    action.run(async () => {
      setAnswer(undefined);
      const value = assertion.bytes ?? assertion.text;
      setAnswer({ to: assertion, holds: await request('search.compare', { ...entry, description, value }) });
    });
  return (
    <Dialog
      title="Compare a value"
      place={<OnConnection connectionId={entry.connectionId} />}
      cancelLabel="Close"
      onCancel={close}
      onSubmit={compare}
      actions={
        <Button type="submit" variant="primary" disabled={!description}>
          Compare
        </Button>
      }
    >
      <p className="muted">
        Asks the server whether <SafeText text={entry.dn} /> holds a value. This can work where reading is not allowed.
      </p>
      <div className="field">
        <label htmlFor={id}>Attribute</label>
        <NameInput
          id={id}
          autoFocus={!initial.description}
          elements={schema?.attributeTypes.all}
          value={assertion.description}
          onChange={(name) => setAssertion({ ...assertion, description: name })}
        />
      </div>
      <TextField
        label="Value"
        type={schema?.describe(description).secret ? 'password' : 'text'}
        autoFocus={!!initial.description}
        value={assertion.text}
        onChange={(text) => setAssertion({ description: assertion.description, text })}
      />
      <p role="status">
        {answer?.to === assertion && (
          <strong>
            {answer.holds ? 'True: the entry holds this value.' : 'False: the entry does not hold this value.'}
          </strong>
        )}
      </p>
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showCompareValue(
  entry: EntryRef,
  initial: Assertion = { description: '', text: '' },
): Promise<unknown> {
  return showDialog((close) => <CompareValueDialog entry={entry} initial={initial} close={close} />);
}
