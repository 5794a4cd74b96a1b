import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import { Button, IconButton } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { TextInput } from './TextValue';
import type { ValueFormProps, ValueInputProps } from './value-editor';

const textOf = (value?: Uint8Array): string => (value ? toText(value) : '');

export function BooleanInput({
  text,
  onChange,
  field,
}: Pick<ValueInputProps, 'text' | 'onChange' | 'field'>): ReactNode {
  return (
    <select {...field} value={text} onChange={({ target }) => onChange(target.value)}>
      {[...new Set([text, 'TRUE', 'FALSE'])].sort().map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}

export function BooleanForm({ value, onChange }: ValueFormProps): ReactNode {
  const field = { className: 'input', 'aria-label': 'Boolean' };
  return <BooleanInput field={field} text={textOf(value)} onChange={(text) => onChange(toBytes(text))} />;
}

/** With BigInt, so that no digit of a 64-bit number is rounded away. */
function stepped(text: string, step: bigint): string {
  return /^(-?\d+)?$/.test(text) ? String(BigInt(text) + step) : text;
}

const STEPS: Record<string, bigint> = { ArrowUp: 1n, ArrowDown: -1n };

export function IntegerInput(props: ValueInputProps): ReactNode {
  const { text, onChange, field } = props;
  const onKeyDown: typeof field.onKeyDown = (event) => {
    const step = STEPS[event.key];
    if (step === undefined) return field.onKeyDown?.(event);
    event.preventDefault();
    onChange(stepped(text, step));
  };
  return <TextInput {...props} field={{ ...field, onKeyDown }} />;
}

export function IntegerForm({ value, onChange }: ValueFormProps): ReactNode {
  const text = textOf(value);
  const set = (next: string): void => onChange(toBytes(next));
  const hint = /^\d+$/.test(text) && `${BigInt(text).toLocaleString('en-US')} · 0x${BigInt(text).toString(16)}`;
  return (
    <div className="row value-fields">
      <TextField label="Integer" className="grow" hint={hint} value={text} onChange={set} />
      <IconButton icon={Minus} label="One less" onClick={() => set(stepped(text, -1n))} />
      <IconButton icon={Plus} label="One more" onClick={() => set(stepped(text, 1n))} />
    </div>
  );
}

export function UuidForm({ value, onChange }: ValueFormProps): ReactNode {
  const set = (next: string): void => onChange(toBytes(next));
  return (
    <div className="row value-fields">
      <TextField label="UUID" className="grow" mono value={textOf(value)} onChange={set} />
      <Button onClick={() => set(crypto.randomUUID())}>Generate</Button>
    </div>
  );
}
