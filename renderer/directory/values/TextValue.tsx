import { type ReactNode, useState } from 'react';
import { toFailure } from '../../../shared/model/failure';
import type { TextForm } from '../../../shared/values/codec';
import { classes } from '../../ui/classes';
import type { ValueInputProps } from './value-editor';

/** A text area turns every line end into LF; a value that had CRLF keeps it. */
export function withLineEndsOf(original: string, typed: string): string {
  return original.includes('\r\n') ? typed.replace(/\r?\n/g, '\r\n') : typed;
}

export function TextInput({ text, onChange, field }: ValueInputProps): ReactNode {
  return (
    <textarea
      {...field}
      spellCheck={false}
      value={text}
      onChange={({ target }) => onChange(target.value)}
      onFocus={({ target }) => target.select()}
    />
  );
}

export function SecretInput({ text, onChange, field }: ValueInputProps): ReactNode {
  return (
    <input
      {...field}
      type="password"
      autoComplete="off"
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

interface TextPaneProps {
  label: string;
  form: TextForm;
  mono?: boolean;
  readOnly?: boolean;
  value?: Uint8Array;
  onChange(value: Uint8Array): void;
  /** The text cannot be made into a value. */
  onProblem(message: string): void;
}

export function TextPane({ label, form, mono, readOnly, value, onChange, onProblem }: TextPaneProps): ReactNode {
  const [start] = useState(() => ({ value, text: value ? form.read(value) : '' }));
  const [text, setText] = useState(start.text);
  const change = (typed: string): void => {
    setText(typed);
    const isUntouched = typed === start.text.replace(/\r\n?/g, '\n');
    try {
      onChange(isUntouched && start.value ? start.value : form.write(withLineEndsOf(start.text, typed)));
    } catch (error) {
      onProblem(toFailure(error).message);
    }
  };
  return (
    <textarea
      className={classes('input', 'value-pane', mono && 'mono')}
      aria-label={label}
      spellCheck={false}
      readOnly={readOnly}
      value={text}
      onChange={({ target }) => change(target.value)}
    />
  );
}
