import './bulk-edit.css';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import type { BulkEdit } from '../../../shared/ipc/bulk-edit';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { inputError } from '../../../shared/model/failure';
import type { Schema } from '../../../shared/schema/schema';
import { PlanDialog } from '../../directory/review/PlanDialog';
import { NameInput } from '../../directory/schema/NameInput';
import { useSchema } from '../../directory/schema/use-schema';
import { nameSelection } from '../../directory/selection/selected';
import { Button, IconButton } from '../../ui/controls/Button';
import { useJobs } from '../../workbench/jobs/store';
import { request } from '../../workbench/requests/bridge';

const OPERATIONS = { replace: 'Replace all with', add: 'Add', remove: 'Remove', clear: 'Remove all values' };

interface Draft {
  key: string;
  operation: keyof typeof OPERATIONS;
  attribute: string;
  /** One value on each line. */
  text: string;
}

const newDraft = (): Draft => ({ key: crypto.randomUUID(), operation: 'replace', attribute: '', text: '' });

function toEdit({ operation, text, ...draft }: Draft): BulkEdit {
  const attribute = draft.attribute.trim();
  if (!attribute) throw inputError('Choose the attribute to change.');
  if (operation === 'clear') return { operation: 'remove', attribute, values: [] };
  const values = text.split(/\r?\n/).filter(Boolean);
  // A "Remove" that names no value must never turn into "Remove all values".
  if (values.length === 0) throw inputError(`Enter a value for ${attribute}.`);
  return { operation, attribute, values };
}

interface ChangeRowProps {
  draft: Draft;
  schema?: Schema;
  onChange(fields: Partial<Draft>): void;
  onRemove?(): void;
}

function ChangeRow({ draft: { operation, attribute, text }, schema, onChange, onRemove }: ChangeRowProps): ReactNode {
  const value = { 'aria-label': 'Values', className: 'input', value: text, spellCheck: false };
  return (
    <div role="group" aria-label="Change" className="bulk-change">
      <NameInput
        autoFocus
        aria-label="Attribute"
        placeholder="Attribute"
        elements={schema?.attributeTypes.all.filter(({ noUserModification }) => !noUserModification)}
        value={attribute}
        onChange={(name) => onChange({ attribute: name })}
      />
      <select
        aria-label="Operation"
        className="input"
        value={operation}
        onChange={({ target }) => onChange({ operation: target.value as Draft['operation'] })}
      >
        {Object.entries(OPERATIONS).map(([id, label]) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </select>
      {operation === 'clear' ? (
        <span />
      ) : schema?.describe(attribute.trim()).secret ? (
        <input {...value} type="password" onChange={({ target }) => onChange({ text: target.value })} />
      ) : (
        <textarea
          {...value}
          rows={Math.min(6, text.split('\n').length)}
          placeholder="One value on each line"
          onChange={({ target }) => onChange({ text: target.value })}
        />
      )}
      {onRemove && <IconButton icon={X} label="Remove change" onClick={onRemove} />}
    </div>
  );
}

export function BulkEditDialog({ selected, close }: { selected: SelectionRef; close(): void }): ReactNode {
  const { connectionId, selection } = selected;
  const schema = useSchema(connectionId).value;
  const [drafts, setDrafts] = useState(() => [newDraft()]);
  const jobId = useId();
  const job = useJobs(({ jobs }) => jobs[jobId]);
  useEffect(() => () => void request('job.cancel', { jobId }), [jobId]);
  return (
    <PlanDialog
      connectionId={connectionId}
      title={`Bulk edit ${nameSelection(selection)}`}
      wide
      close={() => close()}
      plan={() => request('bulkEdit.plan', { ...selected, jobId, edits: drafts.map(toEdit) })}
    >
      {drafts.map((draft, index) => (
        <ChangeRow
          key={draft.key}
          draft={draft}
          schema={schema}
          onChange={(fields) => setDrafts(drafts.with(index, { ...draft, ...fields }))}
          onRemove={drafts.length > 1 ? () => setDrafts(drafts.toSpliced(index, 1)) : undefined}
        />
      ))}
      <div className="row">
        <Button compact icon={Plus} onClick={() => setDrafts([...drafts, newDraft()])}>
          Add change
        </Button>
        <span className="muted small">
          A name in braces stands for each entry’s own value: <span className="mono">{'{uid}@example.com'}</span>
        </span>
      </div>
      {job && <progress className="plan-progress" aria-label="Progress" max={job.total} value={job.done} />}
    </PlanDialog>
  );
}
