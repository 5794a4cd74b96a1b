import { type ReactNode, useEffect, useState } from 'react';
import type { Template } from '../../../shared/ipc/operations';
import type { EntryRef } from '../../../shared/ipc/request';
import { parentDn, splitDn } from '../../../shared/model/dn-path';
import type { Starter } from '../../../shared/model/starter';
import type { Schema } from '../../../shared/schema/schema';
import { findConnection, schemaOf } from '../../directory/connections/store';
import { PlanDialog } from '../../directory/review/PlanDialog';
import { openEntry } from '../../directory/slots/actions';
import { Warning } from '../../ui/failures/FailureMessage';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { EntryFormFields } from './EntryFormFields';
import { type EntryForm, entryOf, formFor, formLike, personalIn } from './entry-form';
import { ModelGroups } from './ModelGroups';
import { ResultingDn } from './ResultingDn';

interface NewEntryProps {
  connectionId: string;
  schema: Schema;
  title: string;
  initial: EntryForm;
  starters?: Starter[];
  /** Of the entry that this one is made like. */
  template?: Template;
  personal?: string[];
  close(): void;
}

const NOT_ALL_READ = 'Not all numbers in use could be read, so none is suggested.';

function NewEntryDialog({
  connectionId,
  schema,
  title,
  initial,
  starters,
  template,
  personal = [],
  close,
}: NewEntryProps): ReactNode {
  const [form, setForm] = useState(initial);
  const [groups, setGroups] = useState(template?.groups ?? []);
  const leftOut = template?.leftOut ?? [];
  const [isTouched, setTouched] = useState(false);
  const [notes, setNotes] = useState<Record<string, string>>({});
  const attribute = form.starter.freeNumber;
  useEffect(() => {
    if (!attribute) return setNotes({});
    let isCurrent = true;
    const { key } = schema.describe(attribute);
    const suggest = ({ next }: { next?: string }): void => {
      if (!isCurrent) return;
      setNotes({ [attribute]: next ? `The next free number is ${next}.` : NOT_ALL_READ });
      if (next) setForm((now) => (now.values[key]?.[0] ? now : { ...now, values: { ...now.values, [key]: [next] } }));
    };
    setNotes({ [attribute]: 'Looking for the next free number…' });
    request('operations.freeNumber', { connectionId, dn: initial.parent, attribute }).then(suggest, () => suggest({}));
    return () => {
      isCurrent = false;
    };
  }, [attribute, connectionId, initial.parent, schema]);

  const entry = entryOf(form, schema);
  const end = async (applied?: boolean): Promise<void> => {
    const question = {
      title: 'Discard the new entry?',
      message: 'What you typed has not been saved.',
      action: 'Discard',
    };
    if (!applied && isTouched && !(await confirmLoss(question))) return;
    close();
    // The server numbers an ordered sibling itself, so its DN is not the one that was sent.
    const isRenumbered = form.naming.some((type) => schema.describe(type).ordering === 'siblings');
    if (applied && !isRenumbered) openEntry({ connectionId, dn: entry.dn }, { reveal: true });
  };
  const choose = (starter: Starter): void => {
    // A user's number is no suggestion for a group, nor the other way round.
    const { uidnumber: _uid, gidnumber: _gid, ...values } = form.values;
    setForm(formFor(starter, form.parent, values));
  };
  return (
    <PlanDialog
      connectionId={connectionId}
      title={title}
      wide
      close={end}
      plan={() => request('operations.add', { connectionId, ...entry, groups })}
    >
      {starters && (
        <div role="radiogroup" aria-label="Start from" className="starters">
          {starters.map((starter) => (
            <label key={starter.title} className="row">
              <input type="radio" name="starter" checked={starter === form.starter} onChange={() => choose(starter)} />
              {starter.title}
            </label>
          ))}
        </div>
      )}
      {leftOut.length > 0 && (
        <Warning>Left out, for having too many values: {leftOut.join(', ')}. A copy takes them along.</Warning>
      )}
      {personal.length > 0 && (
        <p role="note" className="muted small">
          Not taken over, being personal: {personal.join(', ')}.
        </p>
      )}
      {template && <ModelGroups template={template} chosen={groups} onChange={setGroups} />}
      <EntryFormFields
        {...{ connectionId, schema, form, notes }}
        onChange={(changes) => {
          setTouched(true);
          setForm((now) => ({ ...now, ...changes }));
        }}
      />
      <ResultingDn dn={entry.dn} />
    </PlanDialog>
  );
}

export async function offerNewEntry({ connectionId, dn }: EntryRef): Promise<void> {
  const schema = await schemaOf(connectionId);
  const offered = findConnection(connectionId)?.server?.starters ?? [];
  const starters = offered.filter(({ classes }) => classes.every((name) => schema.objectClasses.get(name)));
  const initial = starters[0] && formFor(starters[0], dn);
  if (initial)
    await showDialog((close) => (
      <NewEntryDialog title="New entry" {...{ connectionId, schema, starters, initial, close }} />
    ));
}

export async function offerEntryLike({ connectionId, dn }: EntryRef): Promise<void> {
  const [schema, template] = await Promise.all([
    schemaOf(connectionId),
    request('operations.template', { connectionId, dn }),
  ]);
  const initial = formLike(dn, template.attributes, parentDn(dn), schema, template.password);
  const personal = personalIn(dn, template.attributes, schema);
  await showDialog((close) => (
    <NewEntryDialog
      title={`New entry like ${splitDn(dn).rdn}`}
      {...{ connectionId, schema, initial, template, personal, close }}
    />
  ));
}
