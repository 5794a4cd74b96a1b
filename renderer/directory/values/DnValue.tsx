import type { ReactNode } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import { DnLink } from '../entries/DnLink';
import { DnPicker } from '../entries/DnPicker';
import type { ValueFormProps, ValueInputProps, ValueViewProps } from './value-editor';

export function DnView({ connectionId, value, oneLine }: ValueViewProps): ReactNode {
  const text = toText(value);
  return (
    <DnLink
      wraps={!oneLine}
      connectionId={connectionId}
      dn={text.replace(/#'[01]*'B$/, '')}
      text={text}
      tabIndex={-1}
    />
  );
}

export function DnInput({ connectionId, text, onChange, onPick, field }: ValueInputProps): ReactNode {
  return (
    <DnPicker
      {...field}
      className={undefined}
      connectionId={connectionId}
      label={field['aria-label']}
      hideLabel
      value={text}
      onChange={onChange}
      onPick={onPick}
      onFocus={({ target }) => target.select()}
    />
  );
}

export function DnForm({ connectionId, value, onChange }: ValueFormProps): ReactNode {
  const text = value ? toText(value) : '';
  return <DnPicker connectionId={connectionId} label="DN" value={text} onChange={(dn) => onChange(toBytes(dn))} />;
}
