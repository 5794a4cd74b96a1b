import { X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { isAttributeDescription } from '../../../shared/schema/attribute-info';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Schema } from '../../../shared/schema/schema';
import { DnPicker } from '../../directory/entries/DnPicker';
import { IconButton } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { type EntryForm, fieldsOf } from './entry-form';
import { FormFieldRow } from './FormFieldRow';
import { NamePicker } from './NamePicker';

interface FormProps {
  connectionId: string;
  schema: Schema;
  form: EntryForm;
  /** By attribute name. */
  notes: Record<string, string>;
  onChange(changes: Partial<EntryForm>): void;
}

/** With other classes, an entry may no longer allow the attribute that named it. */
function withClasses({ naming }: EntryForm, classes: string[], schema: Schema): Partial<EntryForm> {
  const { must, may } = schema.attributesOf(classes);
  const allowed = [...must, ...may].filter((key) => key !== 'objectclass');
  if (!allowed[0] || naming.every((type) => allowed.includes(schema.describe(type).typeKey))) return { classes };
  return { classes, naming: [schema.describe(allowed[0]).name] };
}

export function EntryFormFields({ connectionId, schema, form, notes, onChange }: FormProps): ReactNode {
  const id = useId();
  const [added, setAdded] = useState<string>();
  const { classes, chosen, values } = form;
  const fields = fieldsOf(form, schema);
  const { must, may } = schema.attributesOf(classes);
  const addable = [...new Set([...must, ...may])]
    .map((key) => schema.describe(key))
    .filter((info) => info.key !== 'objectclass' && isSetByPeople(info) && !fields.some(({ key }) => key === info.key));
  const naming = form.naming.join(' + ');
  const canName = fields.filter(
    ({ description }) => !description.includes(';') && !schema.describe(description).binary,
  );
  const setClasses = (next: string[]): void => onChange(withClasses(form, next, schema));
  return (
    <div className="entry-form">
      <label htmlFor={`${id}-parent`}>Parent</label>
      <DnPicker
        id={`${id}-parent`}
        connectionId={connectionId}
        label="Parent"
        hideLabel
        value={form.parent}
        onChange={(parent) => onChange({ parent })}
      />
      <span>Classes</span>
      <div className="form-classes">
        {classes.map((name) => (
          <span key={name} className="chip">
            <SafeText text={name} />
            <IconButton
              compact
              icon={X}
              label={`Remove class ${name}`}
              onClick={() => setClasses(classes.filter((other) => other !== name))}
            />
          </span>
        ))}
        <NamePicker
          label="Add class"
          names={schema.objectClasses.all.map(({ name }) => name).filter((name) => !classes.includes(name))}
          accepts={(name) => isAttributeDescription(name) && !classes.includes(name)}
          onPick={(name) => setClasses([...classes, name])}
        />
      </div>
      <label htmlFor={`${id}-naming`}>Named by</label>
      <select
        id={`${id}-naming`}
        className="input form-short"
        value={naming}
        onChange={({ target }) => onChange({ naming: target.value.split(' + ') })}
      >
        {[...new Set([naming, ...canName.map(({ description }) => description)])].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <hr />
      {fields.map((field, index) => (
        <FormFieldRow
          key={field.key}
          connectionId={connectionId}
          field={field}
          info={schema.describe(field.description)}
          autoFocus={added === undefined ? index === 0 : added === field.description}
          note={notes[field.description] ?? form.starter.notes?.[field.description]}
          choices={form.starter.choices?.[field.description]}
          onChange={(next) => onChange({ values: { ...values, [field.key]: next } })}
          onRemove={() =>
            onChange({
              chosen: chosen.filter((name) => schema.describe(name).key !== field.key),
              values: { ...values, [field.key]: [''] },
            })
          }
        />
      ))}
      <span />
      <div className="form-short">
        <NamePicker
          label="Add attribute"
          names={addable.map(({ name }) => name)}
          accepts={isAttributeDescription}
          onPick={(name) => {
            setAdded(name);
            onChange({ chosen: [...chosen, name] });
          }}
        />
      </div>
    </div>
  );
}
