import { learnTraits } from '../../../directory/selection/traits';
import { useRemoteRows } from '../../../ui/lists/use-remote-rows';
import './results.css';
import { Columns3, Copy, PanelRight } from 'lucide-react';
import { type ReactNode, useCallback, useEffect } from 'react';
import { create } from 'zustand';
import type { ResultSlice } from '../../../../shared/ipc/search';
import { countEntries, formatCount } from '../../../../shared/model/wording';
import { useSchema } from '../../../directory/schema/use-schema';
import { Button, IconButton } from '../../../ui/controls/Button';
import { FailureMessage } from '../../../ui/failures/FailureMessage';
import { Spinner } from '../../../ui/loading/Loading';
import type { Target } from '../../../workbench/commands/command';
import { MenuButton } from '../../../workbench/dialogs/ActionMenu';
import { showDialog } from '../../../workbench/dialogs/store';
import { events, request } from '../../../workbench/requests/bridge';
import { runSearch } from '../store';
import { ColumnsDialog } from './ColumnsDialog';
import { Grid, type ResultsProps } from './Grid';
import { Outcome } from './Outcome';
import { Preview } from './Preview';
import { copyRows, hasSelection, resultActions, selectedTarget } from './selection';

const ROW_HEIGHT = 26;
/** After a change to the directory, a result of up to this many rows is fetched again unasked. */
const REFRESHED_UP_TO = 2000;

const usePreviewShown = create(() => true);

function Toolbar({ slice, ...props }: ResultsProps & { slice?: ResultSlice }): ReactNode {
  const { id, search, run } = props;
  const { connectionId, selected } = search;
  const { resultId } = run;
  const { total = 0, outcome, columns = [] } = slice ?? {};
  const previewShown = usePreviewShown();
  const some = hasSelection(search);
  const target: Target = { connectionId, ...(some ? selectedTarget(search) : { selection: { resultId } }) };
  return (
    <div className="row">
      {!outcome && <Spinner />}
      <span role="status" className="muted truncate">
        {outcome && total === 0 && !outcome.failure ? 'No entry matches.' : countEntries(total)}
        {some && `, ${formatCount(selected === 'all' ? total : selected.size)} selected`}
      </span>
      {!outcome && (
        <Button compact onClick={() => request('search.cancel', { resultId })}>
          Stop
        </Button>
      )}
      {outcome && search.stale && (
        <button type="button" className="link truncate" onClick={() => runSearch(id, run.spec)}>
          The directory has changed. Search again
        </button>
      )}
      <span className="grow" />
      {total > 0 && (
        <>
          <MenuButton
            label={some ? 'Act on selected' : 'Act on all'}
            showsLabel
            actions={() => resultActions(target)}
          />
          <IconButton icon={Copy} label="Copy rows" onClick={() => copyRows(search, run)} />
        </>
      )}
      <IconButton
        icon={Columns3}
        label="Choose columns"
        onClick={() => showDialog((close) => <ColumnsDialog {...props} columns={columns} close={close} />)}
      />
      <IconButton
        icon={PanelRight}
        label="Preview pane"
        aria-pressed={previewShown}
        onClick={() => usePreviewShown.setState(!previewShown, true)}
      />
    </div>
  );
}

export function Results(props: ResultsProps): ReactNode {
  const { id, search, run } = props;
  const { connectionId, stale } = search;
  const { resultId, spec } = run;
  const schema = useSchema(connectionId).value;
  const previewShown = usePreviewShown();
  const {
    value: slice,
    failure,
    reload,
    total,
    view,
  } = useRemoteRows(
    useCallback((range) => request('search.rows', { ...range, resultId }), [resultId]),
    { rowPixels: ROW_HEIGHT, headerPixels: ROW_HEIGHT },
  );
  useEffect(() => events.on('search.changed', (event) => event.resultId === resultId && reload()), [resultId, reload]);

  const isQuick = slice?.outcome !== undefined && !slice.outcome.failure && total <= REFRESHED_UP_TO;
  useEffect(() => {
    if (stale && isQuick) void runSearch(id, spec);
  }, [id, spec, stale, isQuick]);

  const [dn] = search.selected !== 'all' && search.selected.size === 1 ? search.selected : [];
  useEffect(() => {
    if (dn !== undefined) void learnTraits({ connectionId, dn });
  }, [connectionId, dn]);
  return (
    <>
      <div className="search-status stack">
        <Toolbar {...props} slice={slice} />
        {failure && <FailureMessage failure={failure} />}
        {slice?.outcome && <Outcome id={id} outcome={slice.outcome} />}
      </div>
      <div className="results-area">
        <Grid {...props} slice={slice} schema={schema} view={view} />
        {previewShown && total > 0 && (
          <section aria-label="Selected entry" className="result-preview">
            {dn === undefined ? (
              <p className="centered muted">Select one row to see its entry.</p>
            ) : (
              <Preview connectionId={connectionId} dn={dn} />
            )}
          </section>
        )}
      </div>
    </>
  );
}
