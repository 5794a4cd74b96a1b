import { Plus, X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { toBytes } from '../../../shared/model/bytes';
import { toFailure } from '../../../shared/model/failure';
import { formatSize } from '../../../shared/model/wording';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { syntaxProblem } from '../../../shared/schema/validation';
import { DnPicker } from '../../directory/entries/DnPicker';
import { loadValue } from '../../directory/values/value-files';
import { IconButton } from '../../ui/controls/Button';
import { FileButton } from '../../ui/controls/FileButton';
import { SafeText } from '../../ui/text/SafeText';
import type { FormField, FormValue } from './entry-form';

interface InputProps {
  connectionId: string;
  info: AttributeInfo;
  label: string;
  id?: string;
  autoFocus: boolean;
  required: boolean;
  value: FormValue;
  choices?: Record<string, string>;
  onChange(value: FormValue): void;
  /** Why a file was not taken; none once one is. */
  onFileProblem(message?: string): void;
}

function ValueField({
  connectionId,
  info,
  label,
  value,
  onChange,
  onFileProblem,
  required,
  choices,
  ...props
}: InputProps): ReactNode {
  if (typeof value !== 'string') return <span className="grow muted">{formatSize(value.length)}</span>;
  const common = { ...props, 'aria-label': label, 'aria-required': required };
  if (choices) {
    return (
      <select {...common} className="input" value={value} onChange={({ target }) => onChange(target.value)}>
        {Object.entries({ [value]: value, ...choices }).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    );
  }
  if (info.binary && !info.secret) {
    const load = async (file: File): Promise<void> => {
      try {
        onChange(await loadValue(info, file));
        onFileProblem();
      } catch (error) {
        onFileProblem(toFailure(error).message);
      }
    };
    return <FileButton {...props} label={label} onFile={load} />;
  }
  if (info.matching === 'dn' || info.matching === 'uniqueMember') {
    return (
      <DnPicker
        {...common}
        className="grow"
        connectionId={connectionId}
        label={label}
        hideLabel
        value={value}
        onChange={onChange}
      />
    );
  }
  // An input would drop the line breaks of a value taken from another entry.
  const Input = /[\r\n]/.test(value) ? 'textarea' : 'input';
  return (
    <Input
      {...common}
      className="input"
      type={info.secret ? 'password' : undefined}
      autoComplete="off"
      spellCheck={false}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

interface RowProps {
  connectionId: string;
  field: FormField;
  info: AttributeInfo;
  autoFocus: boolean;
  note?: string;
  choices?: Record<string, string>;
  onChange(values: FormValue[]): void;
  onRemove(): void;
}

export function FormFieldRow({
  connectionId,
  field,
  info,
  autoFocus,
  note,
  choices,
  onChange,
  onRemove,
}: RowProps): ReactNode {
  const { description, required, values } = field;
  const id = useId();
  const [fileProblem, setFileProblem] = useState<string>();
  const problem =
    fileProblem ??
    values.map((value) => typeof value === 'string' && value && syntaxProblem(info, toBytes(value))).find(Boolean);
  const remove = (index: number): void => {
    if (values.length > 1) onChange(values.toSpliced(index, 1));
    else if (required) onChange(['']);
    else onRemove();
  };
  return (
    <>
      <label htmlFor={id} className="truncate" title={info.type?.description}>
        <SafeText text={description} />
        {required && <span className="muted"> *</span>}
      </label>
      <div className="form-values">
        {values.map((value, index) => {
          const label = index === 0 ? description : `${description} ${index + 1}`;
          const isLast = index === values.length - 1;
          return (
            <div key={index} className="form-value">
              <ValueField
                {...{ connectionId, info, label, value, choices }}
                onFileProblem={setFileProblem}
                id={index === 0 ? id : undefined}
                required={required && index === 0}
                autoFocus={index === 0 ? autoFocus : value === ''}
                onChange={(next) => onChange(values.with(index, next))}
              />
              {isLast && !info.singleValue ? (
                <IconButton
                  compact
                  icon={Plus}
                  label={`Add a value to ${description}`}
                  onClick={() => onChange([...values, ''])}
                />
              ) : (
                <span />
              )}
              {(!required || values.length > 1 || typeof value !== 'string') && (
                <IconButton compact icon={X} label={`Remove ${label}`} onClick={() => remove(index)} />
              )}
            </div>
          );
        })}
        {(problem || note) && (
          <span className={problem ? 'small form-problem' : 'small muted'}>
            <SafeText text={problem || note || ''} />
          </span>
        )}
      </div>
    </>
  );
}
