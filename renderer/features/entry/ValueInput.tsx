import { Maximize2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { toFailure } from '../../../shared/model/failure';
import { codecFor } from '../../../shared/values/codecs';
import { valueKind } from '../../../shared/values/display';
import { RAW_TEXT } from '../../../shared/values/standard-codecs';
import { useEditor } from '../../directory/slots/editor-context';
import { partsOf, type RowInputProps } from '../../directory/slots/entry-parts';
import { valueEditorFor } from '../../directory/values/editors';
import { SecretInput, TextInput, withLineEndsOf } from '../../directory/values/TextValue';
import { showValueDialog } from '../../directory/values/ValueDialog';
import { classes } from '../../ui/classes';
import { IconButton } from '../../ui/controls/Button';
import { shortcutOf } from '../../ui/shortcuts';
import { SafeText } from '../../ui/text/SafeText';
import { runCommand } from '../../workbench/commands/registry';

export function ValueInput(props: RowInputProps): ReactNode {
  const Input = partsOf('rowInputs').find(({ applies }) => applies(props.attribute.info))?.Input ?? RowInput;
  return <Input {...props} />;
}

function RowInput({ attribute: { description, info }, value, onCommit, onClose }: RowInputProps): ReactNode {
  const { connectionId } = useEditor();
  const codec = codecFor(info, value);
  const { read, write, hint } = (!info.secret && codec.text) || RAW_TEXT;
  const original = value && !info.secret ? read(value) : '';
  const [text, setText] = useState(original);
  const [problem, setProblem] = useState<string>();
  const closing = useRef(false);

  /** Ends the editing with `use`, unless that throws. Untouched text is never encoded again, so its bytes stay. */
  const finish = async (typed: string, use: (edited?: Uint8Array) => unknown): Promise<void> => {
    if (closing.current) return;
    closing.current = true;
    try {
      await use(typed === original ? undefined : write(withLineEndsOf(original, typed)));
    } catch (error) {
      closing.current = false;
      setProblem(toFailure(error).message);
    }
  };
  const commit = (typed: string, refocus: boolean, afterwards?: () => void): Promise<void> =>
    finish(typed, async (edited) => {
      if (edited) await onCommit(edited);
      onClose(refocus);
      afterwards?.();
    });
  const openDialog = (): Promise<void> =>
    finish(text, (edited) => {
      onClose(true);
      showValueDialog({ connectionId, description, info, value, edited, onCommit });
    });
  const keys: Record<string, (() => unknown) | undefined> = {
    Escape: () => finish(original, () => onClose(true)),
    Enter: () => commit(text, true),
    'Mod+S': () => commit(text, true, () => runCommand('entry.review')),
    'Alt+Enter': info.secret ? undefined : openDialog,
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const action = keys[shortcutOf(event)];
    if (!action) return;
    event.preventDefault();
    action();
  };

  const Input = info.secret ? SecretInput : (valueEditorFor(valueKind(info, value))?.Input ?? TextInput);
  return (
    <div className="value-input">
      <Input
        connectionId={connectionId}
        text={text}
        onChange={(next) => {
          setText(next);
          setProblem(undefined);
        }}
        onPick={(picked) => {
          setText(picked);
          void commit(picked, true);
        }}
        field={{
          autoFocus: true,
          className: classes('input', !info.secret && (codec.mono || info.ordering === 'values') && 'mono'),
          'aria-label': `${value ? 'Value' : 'New value'} of ${description}`,
          'aria-invalid': problem !== undefined,
          ...(hint && { placeholder: hint }),
          // Switching to another window is no reason to stop editing.
          onBlur: () => document.hasFocus() && commit(text, false),
          onKeyDown,
        }}
      />
      {!info.secret && (
        <IconButton
          compact
          icon={Maximize2}
          label="Open in the editor"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={openDialog}
        />
      )}
      {problem && (
        <span role="alert" className="value-problem small">
          <SafeText text={problem} />
        </span>
      )}
    </div>
  );
}
