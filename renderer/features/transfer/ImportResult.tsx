import './transfer.css';
import { CircleAlert, Download, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ImportPreview, ImportReport, Problem } from '../../../shared/ipc/import';
import { describeFailure } from '../../../shared/model/failure';
import { importSummary } from '../../../shared/model/import-summary';
import { formatCount, plural } from '../../../shared/model/wording';
import { Button } from '../../ui/controls/Button';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';
import { reportError } from '../../workbench/notices/store';
import { checkImport, type Import, saveFromImport } from './store';

interface PartProps {
  id: string;
  /** Makes line numbers into links. */
  onLine?(line: number): void;
}

function Problems({
  label,
  problems,
  onLine,
}: { label: string; problems: Problem[] } & Pick<PartProps, 'onLine'>): ReactNode {
  if (problems.length === 0) return null;
  return (
    <ul aria-label={label} className="problems">
      {problems.map(({ line, dn, message, code }, index) => (
        <li key={index}>
          {code === undefined ? <CircleAlert className="fault" /> : <TriangleAlert className="doubt" />}
          {onLine ? (
            <button type="button" className="link" onClick={() => onLine(line)}>
              Line {line}
            </button>
          ) : (
            <span className="muted">Line {line}</span>
          )}
          <div>
            {dn !== undefined && (
              <div className="mono">
                <SafeText text={dn} />
              </div>
            )}
            <SafeText text={message} />
          </div>
        </li>
      ))}
    </ul>
  );
}

function Preview({ id, preview, onLine }: PartProps & { preview: ImportPreview }): ReactNode {
  const { blocked, counts, notes, problems, problemCount, unreadFiles } = preview;
  return (
    <section aria-label="Preview" className="stack">
      <strong role="status">
        {blocked
          ? `${plural(problemCount, 'problem')} must be mended before anything is written.`
          : `${importSummary(counts)}.`}
      </strong>
      {unreadFiles.length > 0 && (
        <Warning>
          <p>Some values are to come from these files on Larch's machine, and would be sent to the server:</p>
          {unreadFiles.map((file) => (
            <p key={file} className="mono">
              <SafeText text={file} />
            </p>
          ))}
          <Button compact onClick={() => void checkImport(id, { readFiles: true })}>
            Read these files
          </Button>
        </Warning>
      )}
      {notes.map((note) => (
        <Warning key={note}>
          <SafeText text={note} />
        </Warning>
      ))}
      {!blocked && problemCount > 0 && <p>Expect the server to refuse these:</p>}
      <Problems label="Problems" problems={problems} onLine={onLine} />
      {problemCount > problems.length && (
        <p className="muted">And {formatCount(problemCount - problems.length)} more.</p>
      )}
    </section>
  );
}

function Report({ id, report, onLine }: PartProps & { report: ImportReport }): ReactNode {
  const { summary, failures, applied, rejected } = report;
  const save = (what: 'rejects' | 'undo'): void => void saveFromImport(id, what).catch(reportError);
  return (
    <section aria-label="Report" className="stack">
      <div role="status">
        {summary.map((line) => (
          <p key={line}>
            <strong>{line}</strong>
          </p>
        ))}
      </div>
      <div className="row">
        {rejected > 0 && (
          <Button icon={Download} onClick={() => save('rejects')}>
            Save what was not applied
          </Button>
        )}
        {applied > 0 && (
          <Button icon={Download} onClick={() => save('undo')}>
            Save an undo file
          </Button>
        )}
      </div>
      <Problems
        label="Failures"
        problems={failures.map(({ failure, ...place }) => ({ ...place, message: describeFailure(failure) }))}
        onLine={onLine}
      />
    </section>
  );
}

/** Whichever came last: a failure, what was applied, or what would be. */
export function ImportResult({
  open: { failure, report, preview },
  ...props
}: PartProps & { open: Import }): ReactNode {
  if (failure) return <FailureMessage failure={failure} />;
  if (report) return <Report report={report} {...props} />;
  return preview && <Preview preview={preview} {...props} />;
}
