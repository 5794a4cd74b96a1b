import { type ReactNode, useState } from 'react';
import { parseFilter } from '../../../shared/model/filter-parser';
import { parametersOf } from '../../../shared/search/parameters';
import { useLibrary } from '../../directory/searches/library';
import { Button } from '../../ui/controls/Button';
import { Checkbox, TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { patchSearch, type Search } from './store';

function SaveSearchDialog({ id, search, close }: { id: string; search: Search; close(): void }): ReactNode {
  const { connectionId, spec, saved } = search;
  const [name, setName] = useState(saved?.name ?? '');
  const [asks, setAsks] = useState(saved?.asks ?? true);
  const action = useAction();
  const parameters = parametersOf(spec);
  const save = (savedId: string = crypto.randomUUID()): void =>
    action.run(async () => {
      if (spec.filter.trim()) parseFilter(spec.filter);
      const identity = { id: savedId, name: name.trim(), asks };
      useLibrary.setState(await request('library.save', { ...identity, connectionId, spec }));
      patchSearch(id, { saved: identity });
      close();
    });
  return (
    <Dialog
      title="Save search"
      onCancel={close}
      onSubmit={() => save(saved?.id)}
      actions={
        <>
          {saved && (
            <Button disabled={!name.trim()} onClick={() => save()}>
              Save as new
            </Button>
          )}
          <Button type="submit" variant="primary" disabled={!name.trim()}>
            Save
          </Button>
        </>
      }
    >
      <TextField label="Name" autoFocus value={name} onChange={setName} />
      {parameters.length > 0 ? (
        <Checkbox label={`Ask for ${parameters.join(', ')} each time`} value={asks} onChange={setAsks} />
      ) : (
        <p className="muted small">To be asked for a value each time, write a name in braces: {'(uid={name})'}</p>
      )}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showSaveSearch(id: string, search: Search): Promise<unknown> {
  return showDialog((close) => <SaveSearchDialog id={id} search={search} close={close} />);
}
