import './files.css';
import { RotateCcw, Save, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { countEntries, plural } from '../../../shared/model/wording';
import { FileIcon } from '../../directory/connections/FileIcon';
import { needsSaving, useFile } from '../../directory/connections/files';
import { Button } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { runCommand } from '../../workbench/commands/registry';

/** Stands in the status bar for a file or the demo. */
export function FileStatus({ connectionId }: { connectionId: string }): ReactNode {
  const file = useFile(connectionId);
  if (!file) return <span className="grow" />;
  const { name, path, demoDn, entries, leftOut, noteCount } = file;
  const run = (command: string) => (): void => runCommand(command, { connectionId });
  const about = demoDn ? 'Demo: a made-up company, which resets when Larch closes' : (path ?? name);
  return (
    <span className="row grow file-status">
      <FileIcon file={file} />
      <span className="truncate" title={path}>
        <SafeText text={about} />
      </span>
      <span>· {countEntries(entries)}</span>
      {leftOut + noteCount > 0 && (
        <Button compact variant="quiet" icon={TriangleAlert} className="file-notes" onClick={run('file.report')}>
          {leftOut > 0 ? `${plural(leftOut, 'record')} left out` : plural(noteCount, 'note')}
        </Button>
      )}
      {needsSaving(file) && (
        <>
          <span className="file-notes">· not saved</span>
          <Button compact variant="primary" icon={Save} onClick={run('file.save')}>
            Save file
          </Button>
        </>
      )}
      {demoDn && file.unsaved && (
        <Button compact variant="quiet" icon={RotateCcw} onClick={run('demo.reset')}>
          Reset the demo
        </Button>
      )}
    </span>
  );
}
