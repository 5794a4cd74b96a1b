import './values.css';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { bytesEqual } from '../../../shared/model/bytes';
import { formatSize } from '../../../shared/model/wording';
import { syntaxProblem } from '../../../shared/schema/validation';
import { codecFor } from '../../../shared/values/codecs';
import { Button } from '../../ui/controls/Button';
import { FileButton } from '../../ui/controls/FileButton';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { shortcutOf } from '../../ui/shortcuts';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { ValuePanes } from './ValuePanes';
import type { ValueFormProps } from './value-editor';
import { loadValue, saveValue } from './value-files';

interface ValueDialogOptions extends Omit<ValueFormProps, 'onChange'> {
  description: string;
  /** What the user had typed before opening the dialog. */
  edited?: Uint8Array;
  /** Without it, the value is only shown. */
  onCommit?(value: Uint8Array): Promise<void>;
}

const EMPTY = new Uint8Array();

function ValueDialog({ close, ...options }: ValueDialogOptions & { close(): void }): ReactNode {
  const { connectionId, description, info, value: original, onCommit } = options;
  const [value, setValue] = useState(options.edited ?? original);
  const [problem, setProblem] = useState<string>();
  const [version, setVersion] = useState(0);
  const action = useAction();
  const codec = codecFor(info, original?.length ? original : undefined);
  const bytes = value ?? EMPTY;

  const change = (next: Uint8Array): void => {
    setValue(next);
    setProblem(undefined);
  };
  const load = (file: File): void =>
    action.run(async () => {
      change(await loadValue(info, file));
      setVersion(version + 1);
    });
  const submit = (): void =>
    action.run(async () => {
      if (problem) return;
      if (!original || !bytesEqual(bytes, original)) await onCommit?.(bytes);
      close();
    });
  const advice = problem ?? (value && value !== original ? syntaxProblem(info, value) : undefined);

  return (
    <Dialog
      title={`${original ? 'Value' : 'New value'} of ${description}`}
      wide
      cancelLabel={onCommit ? 'Cancel' : 'Close'}
      onCancel={close}
      onSubmit={submit}
      actions={
        onCommit && (
          <Button type="submit" variant="primary" disabled={problem !== undefined || action.busy}>
            {bytes.length > 0 || problem ? 'Use this value' : 'Use an empty value'}
          </Button>
        )
      }
    >
      <div onKeyDownCapture={(event) => shortcutOf(event) === 'Mod+Enter' && submit()}>
        <ValuePanes
          connectionId={connectionId}
          info={info}
          codec={codec}
          value={value}
          version={version}
          readOnly={!onCommit}
          isStuck={problem !== undefined}
          onChange={change}
          onProblem={setProblem}
        />
      </div>
      <div className="row">
        {onCommit && <FileButton onFile={load} />}
        <Button icon={Download} disabled={!value} onClick={() => action.run(() => saveValue(info, bytes))}>
          Save to file…
        </Button>
        <span className="muted small">{formatSize(bytes.length)}</span>
      </div>
      {advice && <Warning>{advice}</Warning>}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showValueDialog(options: ValueDialogOptions): void {
  void showDialog((close) => <ValueDialog {...options} close={() => close()} />);
}
