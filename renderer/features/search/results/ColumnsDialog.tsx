import { type ReactNode, useState } from 'react';
import { inputError } from '../../../../shared/model/failure';
import { isAttributeDescription } from '../../../../shared/schema/attribute-info';
import { NameInput } from '../../../directory/schema/NameInput';
import { useSchema } from '../../../directory/schema/use-schema';
import { Button } from '../../../ui/controls/Button';
import { Checkbox } from '../../../ui/controls/Field';
import { FailureMessage } from '../../../ui/failures/FailureMessage';
import { useAction } from '../../../ui/loading/use-action';
import { Dialog } from '../../../workbench/dialogs/Dialog';
import { patchSearch, patchSpec, runSearch } from '../store';
import type { ResultsProps } from './Grid';

/** RFC 4511 section 4.5.1.8. An empty list would ask for all. */
const NO_ATTRIBUTES = '1.1';

export function ColumnsDialog({
  id,
  search,
  run,
  columns,
  close,
}: ResultsProps & { columns: string[]; close(): void }): ReactNode {
  const schema = useSchema(search.connectionId).value;
  const [hidden, setHidden] = useState(search.hidden);
  const [added, setAdded] = useState<string[]>([]);
  const [text, setText] = useState('');
  const action = useAction();
  const withName = (name: string): string[] =>
    !name || [...columns, ...added].some((known) => known.toLowerCase() === name.toLowerCase())
      ? added
      : [...added, name];

  const apply = (): void =>
    action.run(async () => {
      const typed = text.trim();
      if (typed && !isAttributeDescription(typed)) throw inputError(`"${typed}" is not an attribute name.`);
      const stillHidden = new Set([...hidden].filter((name) => name !== typed.toLowerCase()));
      const isShown = (name: string): boolean => !stillHidden.has(name.toLowerCase());
      const wanted = withName(typed).filter(isShown);
      const kept = run.spec.attributes.length > 0 ? run.spec.attributes.filter(isShown) : ['*'];
      const attributes = kept.length + wanted.length > 0 ? [...kept, ...wanted] : [NO_ATTRIBUTES];
      patchSearch(id, { hidden: stillHidden });
      patchSpec(id, { attributes });
      close();
      if (wanted.length > 0) await runSearch(id, { ...run.spec, attributes });
    });
  const show = (name: string, shown: boolean): void => {
    const next = new Set(hidden);
    if (shown) next.delete(name.toLowerCase());
    else next.add(name.toLowerCase());
    setHidden(next);
  };

  return (
    <Dialog
      title="Columns"
      onCancel={close}
      onSubmit={apply}
      actions={
        <Button type="submit" variant="primary">
          Show
        </Button>
      }
    >
      <div className="column-choices">
        {[...columns, ...added].map((name) => (
          <Checkbox
            key={name}
            label={name}
            value={!hidden.has(name.toLowerCase())}
            onChange={(shown) => show(name, shown)}
          />
        ))}
      </div>
      <NameInput
        autoFocus
        aria-label="Add a column"
        placeholder="Add a column"
        elements={schema?.attributeTypes.all}
        value={text}
        onChange={setText}
        onPick={(name) => {
          setAdded(withName(name));
          show(name, true);
          setText('');
        }}
      />
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}
