import { ListFilter } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { visibleText } from '../../../shared/model/hidden-characters';
import { classes } from '../classes';

type Controlled<Value> = Omit<ComponentProps<'input'>, 'value' | 'onChange'> & {
  label: string;
  value: Value;
  onChange(value: Value): void;
};

export function TextField({
  label,
  hint,
  mono,
  className,
  onChange,
  ...props
}: Controlled<string> & { hint?: ReactNode; mono?: boolean }): ReactNode {
  const id = useId();
  return (
    <div className={classes('field', className)}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        className={classes('input', mono && 'mono')}
        aria-describedby={hint ? `${id}-hint` : undefined}
        autoComplete="off"
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        {...props}
      />
      {hint && (
        <span id={`${id}-hint`} className="muted small">
          {hint}
        </span>
      )}
    </div>
  );
}

export function Checkbox({ label, value, onChange, ...props }: Controlled<boolean>): ReactNode {
  return (
    <label className="row">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} {...props} />
      {label}
    </label>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  /** The text for each value. */
  options: Partial<Record<NoInfer<Value>, string>>;
  onChange(value: NoInfer<Value>): void;
}

export function SelectField<Value extends string>({ label, value, options, onChange }: SelectProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} className="input" value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {Object.entries<string | undefined>(options).map(([option, text]) => (
          <option key={option} value={option}>
            {visibleText(text ?? '')}
          </option>
        ))}
      </select>
    </div>
  );
}

export function FilterBox({
  label,
  status,
  className,
  onChange,
  ...props
}: Controlled<string> & { status?: string }): ReactNode {
  return (
    <div className={classes('filter-box', className)}>
      <ListFilter />
      <input
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        {...props}
      />
      {status && <span className="small">{status}</span>}
    </div>
  );
}
