import type { ReactNode } from 'react';
import type { FileReport, FileSummary } from '../../../shared/ipc/files';
import { countEntries, formatCount, plural } from '../../../shared/model/wording';
import { Button } from '../../ui/controls/Button';
import { Warning } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';

function TextList({ label, texts }: { label: string; texts: string[] }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <ul className="file-report-list" aria-label={label} tabIndex={0}>
      {texts.map((text) => (
        <li key={text}>
          <SafeText text={text} />
        </li>
      ))}
    </ul>
  );
}

const asWarning = (text: string): ReactNode => (
  <Warning key={text}>
    <SafeText text={text} />
  </Warning>
);

interface ReportProps {
  file: FileSummary;
  report: FileReport;
  /** True agrees to the paths. */
  close(readValueFiles?: true): void;
}

export function ReportDialog({ file, report: { notes, problems, valuePaths }, close }: ReportProps): ReactNode {
  const read = <Button onClick={() => close(true)}>Read {plural(valuePaths.length, 'file')}</Button>;
  return (
    <Dialog
      wide
      focusCancel
      title={`Notes on ${file.name}`}
      cancelLabel="Close"
      onCancel={close}
      actions={valuePaths.length > 0 && read}
    >
      {notes.map(asWarning)}
      {file.leftOut > 0 && (
        <>
          <p>
            Larch shows {countEntries(file.entries)} and leaves out {plural(file.leftOut, 'record')}. What is left out
            stays in the file when you save.
            {file.leftOut > problems.length && ` These are the first ${formatCount(problems.length)}.`}
          </p>
          <TextList label="Records left out" texts={problems} />
        </>
      )}
      {valuePaths.length > 0 && (
        <>
          <p>
            Some values are to come from these files, on the machine where Larch runs. Read them only if you trust{' '}
            <SafeText text={file.name} />.
          </p>
          <TextList label="Files to read" texts={valuePaths} />
        </>
      )}
    </Dialog>
  );
}

interface WarningsProps {
  name: string;
  warnings: string[];
  offerCopy: boolean;
  close(answer?: 'save' | 'copy'): void;
}

export function SaveWarningsDialog({ name, warnings, offerCopy, close }: WarningsProps): ReactNode {
  const actions = (
    <>
      {offerCopy && <Button onClick={() => close('copy')}>Save as…</Button>}
      <Button variant="danger" onClick={() => close('save')}>
        Save anyway
      </Button>
    </>
  );
  return (
    <Dialog focusCancel title={`Save ${name}?`} onCancel={close} actions={actions}>
      {warnings.map(asWarning)}
    </Dialog>
  );
}

export function CloseDialog({ name, close }: { name: string; close(answer?: 'save' | 'discard'): void }): ReactNode {
  const actions = (
    <>
      <Button variant="danger" onClick={() => close('discard')}>
        Close without saving
      </Button>
      <Button variant="primary" onClick={() => close('save')}>
        Save and close
      </Button>
    </>
  );
  return (
    <Dialog focusCancel title={`Close ${name}?`} onCancel={close} actions={actions}>
      <p>It has changes that are not saved.</p>
    </Dialog>
  );
}
