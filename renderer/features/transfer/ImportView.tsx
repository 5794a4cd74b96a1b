import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useConnection } from '../../directory/connections/store';
import { Button } from '../../ui/controls/Button';
import { Loading, Spinner } from '../../ui/loading/Loading';
import { MiddleText } from '../../ui/text/MiddleText';
import type { Tab } from '../../workbench/tabs/store';
import { ColumnMapping } from './ColumnMapping';
import { ExistingField } from './ExistingField';
import { ImportResult } from './ImportResult';
import { canReview, changeImportSettings, checkImport, reviewImport, useImports } from './store';

export function ImportView({ tab: { id, connectionId } }: { tab: Tab }): ReactNode {
  const open = useImports((imports) => imports[id]);
  const connection = useConnection(connectionId);
  if (!open) return null;
  const { name, settings, preview, checking, report, failure } = open;
  const ready = preview && canReview(preview) && !checking && !report && !failure;
  return (
    <>
      <header className="transfer-header row">
        <div className="grow">
          <h1>
            <MiddleText text={`Import ${name}`} />
          </h1>
          <p className="muted">
            {preview?.format.toUpperCase()} into {connection?.profile.name}
          </p>
        </div>
        <ExistingField settings={settings} onChange={(fields) => changeImportSettings(id, fields)} />
      </header>
      {preview || failure ? (
        <div className="import-body">
          {preview?.table && (
            <ColumnMapping
              connectionId={open.connectionId}
              table={preview.table}
              mapping={settings.mapping ?? {}}
              onChange={(mapping) => changeImportSettings(id, { mapping })}
            />
          )}
          <div aria-busy={checking !== undefined} tabIndex={-1}>
            <ImportResult id={id} open={open} />
          </div>
        </div>
      ) : (
        <Loading>Checking the whole file…</Loading>
      )}
      <div className="action-bar row">
        {checking && <Spinner />}
        <span className="grow muted">
          {checking ? 'Checking…' : report ? '' : 'Nothing is written until you apply the review.'}
        </span>
        <Button icon={RefreshCw} onClick={() => void checkImport(id)}>
          Check again
        </Button>
        <Button variant="primary" disabled={!ready} onClick={() => void reviewImport(id)}>
          Review and import
        </Button>
      </div>
    </>
  );
}
