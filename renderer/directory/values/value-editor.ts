import type { ComponentType, KeyboardEvent } from 'react';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';

export interface ValueViewProps {
  connectionId: string;
  info: AttributeInfo;
  value: Uint8Array;
  /** In a row of a fixed height. */
  oneLine?: boolean;
}

export interface ValueFormProps extends Omit<ValueViewProps, 'value'> {
  /** None for a new value. */
  value?: Uint8Array;
  /** Call only when the user changes something, so that untouched bytes stay as they are. */
  onChange(value: Uint8Array): void;
}

export interface ValueInputProps {
  connectionId: string;
  text: string;
  onChange(text: string): void;
  /** Takes this text and ends the editing. */
  onPick(text: string): void;
  /** For the element that has the focus. */
  field: {
    className: string;
    'aria-label': string;
    'aria-invalid'?: boolean;
    autoFocus?: boolean;
    placeholder?: string;
    onBlur?(): void;
    onKeyDown?(event: KeyboardEvent<HTMLElement>): void;
  };
}

/** What a kind of value has beyond its codec's text. A feature lists its own in its `entry-parts.tsx`. */
export interface ValueEditor {
  /** That of a codec, or "secret". */
  kind: string;
  /** In a row of the entry, or a cell of a grid. */
  View?: ComponentType<ValueViewProps>;
  /** Edits the codec's text in the row, in the place of a text field. */
  Input?: ComponentType<ValueInputProps>;
  /** In the value dialog, beside raw text and hex. */
  Form?: ComponentType<ValueFormProps>;
  /** Editing opens the dialog, not a text field in the row. */
  opensDialog?: boolean;
}
