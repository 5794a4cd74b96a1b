import './tree.css';
import { Plus } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { TreeRow } from '../../../shared/ipc/tree';
import { countEntries } from '../../../shared/model/wording';
import { currentConnection, makeCurrent } from '../../directory/connections/current';
import { useTreeSelection } from '../../directory/selection/marks';
import { focusById, idOf, showRange, useTree } from '../../directory/selection/tree-store';
import { Button } from '../../ui/controls/Button';
import { useVirtualRows } from '../../ui/lists/use-virtual-rows';
import { SafeText } from '../../ui/text/SafeText';
import { isLocalKey, runCommand } from '../../workbench/commands/registry';
import { selectActiveTab, useTabs } from '../../workbench/tabs/store';
import { handleTreeKey } from './keyboard';
import { rowElementId } from './row-actions';
import { TreeRowView, wholeName } from './TreeRowView';

const ROW_HEIGHT = 24;

const stopFollowing = (): void => useTree.setState({ following: false });

/** Merely arriving in the tree must not change the current connection. */
function focusConnection(first: TreeRow | undefined): void {
  const connectionId = currentConnection() ?? first?.connectionId;
  if (connectionId) void focusById({ type: 'connection', connectionId });
}

function useFocusOnActiveEntry(): void {
  const connectionId = useTabs((state) => selectActiveTab(state)?.connectionId);
  const dn = useTabs((state) => selectActiveTab(state)?.dn);
  useEffect(() => {
    const { focus } = useTree.getState();
    const isThere = focus?.connectionId === connectionId && focus?.dn === dn;
    if (connectionId && dn !== undefined && !isThere) void focusById({ type: 'entry', connectionId, dn });
  }, [connectionId, dn]);
}

function Tree(): ReactNode {
  const { total, start, rows, focus, focusIndex, following } = useTree();
  const view = useVirtualRows(total, ROW_HEIGHT);
  const { scrollTo } = view;
  useEffect(() => showRange(view.start, view.count), [view.start, view.count]);
  useEffect(() => {
    if (following && focus && focusIndex >= 0) scrollTo(focusIndex);
  }, [following, focus, focusIndex, scrollTo]);
  useFocusOnActiveEntry();

  return (
    <div
      ref={view.scroller}
      role="tree"
      aria-label="Directories"
      aria-activedescendant={rows[focusIndex - start] && rowElementId(focusIndex)}
      aria-multiselectable
      tabIndex={0}
      className="tree"
      hidden={total === 0}
      onKeyDownCapture={(event) => isLocalKey(event) && makeCurrent(focus?.connectionId)}
      onKeyDown={(event) => handleTreeKey(event, view.pageSize)}
      onFocus={({ target }) => focusIndex < 0 && target.matches('.tree:focus-visible') && focusConnection(rows[0])}
      onWheel={stopFollowing}
      onPointerDown={stopFollowing}
    >
      <div className="virtual-rows" style={{ height: view.height }}>
        {rows.map((row, offset) => (
          <TreeRowView
            key={Object.values(idOf(row)).join('\n')}
            row={row}
            index={start + offset}
            focused={start + offset === focusIndex}
            style={view.styleOf(start + offset)}
          />
        ))}
      </div>
    </div>
  );
}

/** Names that differ only in their middle look alike once cut. The style sheet shows this beside a focused one. */
function FocusedName(): ReactNode {
  const row = useTree(({ rows, start, focusIndex }) => rows[focusIndex - start]);
  if (row?.type !== 'entry') return null;
  return (
    <p role="tooltip" className="popover tree-whole-name">
      <SafeText text={wholeName(row)} />
    </p>
  );
}

function SelectionCount(): ReactNode {
  const count = useTreeSelection(({ marked }) => marked?.dns.size ?? 0);
  return (
    <p aria-live="polite" className="tree-selection-count muted small">
      {count > 1 && `${countEntries(count)} selected`}
    </p>
  );
}

export function Sidebar(): ReactNode {
  return (
    <nav className="sidebar" aria-label="Connections">
      <Tree />
      <FocusedName />
      <SelectionCount />
      <Button variant="quiet" icon={Plus} className="add-connection" onClick={() => runCommand('connection.add')}>
        Add connection
      </Button>
    </nav>
  );
}
