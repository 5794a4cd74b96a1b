import { FolderOpen, Play, Save } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ConnectionSelect } from '../../../directory/connections/ConnectionSelect';
import { LdifEditor } from '../../../directory/ldif/LdifEditor';
import { Button, IconButton } from '../../../ui/controls/Button';
import { shortcutLabel } from '../../../ui/shortcuts';
import { reportError } from '../../../workbench/notices/store';
import { ExistingField } from '../ExistingField';
import { ImportResult } from '../ImportResult';
import { patchImport, useImports } from '../store';
import { patchText, runLdif, runOn, useLdifTexts } from './store';
import { type OpenAnother, openLdif, saveLdif } from './text-files';

const EXAMPLE = 'dn: uid=jane,ou=people,dc=example,dc=com\nchangetype: modify\nreplace: title\ntitle: Engineer';

export function LdifView({ id, openAnother }: { id: string; openAnother: OpenAnother }): ReactNode {
  const text = useLdifTexts((texts) => texts[id]?.text ?? '');
  const open = useImports((imports) => imports[id]);
  const [goTo, setGoTo] = useState<{ line: number }>();
  if (!open) return null;
  const { connectionId, settings, checking, preview, failure } = open;
  const run = (): void => void runLdif(id).catch(reportError);
  return (
    <>
      <div className="transfer-header row">
        <ConnectionSelect label="Run on" value={connectionId} onChange={(chosen) => runOn(id, chosen)} />
        <ExistingField
          settings={settings}
          onChange={(fields) => patchImport(id, { settings: { ...settings, ...fields } })}
        />
        <span className="grow" />
        <IconButton
          icon={FolderOpen}
          label="Open a file"
          onClick={() => openLdif(id, openAnother).catch(reportError)}
        />
        <IconButton
          icon={Save}
          label="Save as a file"
          disabled={text === ''}
          onClick={() => saveLdif(id).catch(reportError)}
        />
        <Button
          variant="primary"
          icon={Play}
          title={shortcutLabel('Mod+Enter')}
          disabled={checking !== undefined || text.trim() === ''}
          onClick={run}
        >
          {checking ? 'Checking…' : 'Review and run'}
        </Button>
      </div>
      <LdifEditor
        connectionId={connectionId}
        label="LDIF"
        autoFocus
        placeholder={EXAMPLE}
        value={text}
        goTo={goTo}
        onChange={(typed) => patchText(id, { text: typed })}
        onSubmit={run}
      />
      {(preview || failure) && (
        <div className="ldif-result">
          <ImportResult id={id} open={open} onLine={(line) => setGoTo({ line })} />
        </div>
      )}
    </>
  );
}
