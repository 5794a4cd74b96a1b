import type { Extension } from '@codemirror/state';

export interface CodeEditorProps {
  label: string;
  value: string;
  onChange?(value: string): void;
  /** Highlighting, completion and linting. Import them inside this function, and keep its identity stable. */
  language?(): Promise<Extension>;
  /** Looks like a text field that grows, and Enter submits. Otherwise it fills its parent and numbers its lines. */
  field?: boolean;
  /** Enter in a field; Mod+Enter otherwise. */
  onSubmit?(): void;
  readOnly?: boolean;
  autoFocus?: boolean;
  placeholder?: string;
  /** Each new object moves the cursor to that line, counted from 1. */
  goTo?: { line: number };
}
