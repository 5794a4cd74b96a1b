import { ChevronDown, ChevronRight } from 'lucide-react';
import { type CSSProperties, type MouseEvent, memo, type ReactNode } from 'react';
import type { EntryRow, TreeRow } from '../../../shared/ipc/tree';
import { rdnLabel } from '../../../shared/model/dn-path';
import { describeFailure } from '../../../shared/model/failure';
import { formatCount } from '../../../shared/model/wording';
import { useConnection } from '../../directory/connections/store';
import { UnsavedMark } from '../../directory/drafts/UnsavedMark';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { useIsCut } from '../../directory/selection/held';
import { isMarked, markRange, toggleMark, useTreeSelection } from '../../directory/selection/marks';
import { focusRow, useTree } from '../../directory/selection/tree-store';
import { classes } from '../../ui/classes';
import { Spinner } from '../../ui/loading/Loading';
import { MiddleText } from '../../ui/text/MiddleText';
import { ConnectionLabel } from './ConnectionLabel';
import { FilterRowView, NoteRowView, noteText } from './ListingRows';
import { activateRow, rowElementId, showRowMenu, toggleRow } from './row-actions';
import { useRowDrag } from './use-row-drag';

const INDENT = 14;

/** A naming context shows its whole DN; any other entry its own RDN. */
function nameOf({ dn, depth }: EntryRow): { prefix: string; value: string } {
  if (depth === 1) return { prefix: '', value: dn || 'Root' };
  const { type, value } = rdnLabel(dn);
  return { prefix: type && `${type}=`, value };
}

export const wholeName = (row: EntryRow): string => Object.values(nameOf(row)).join('');

function EntryLabel({ row }: { row: EntryRow }): ReactNode {
  const { prefix, value } = nameOf(row);
  const { children, failure, kind } = row;
  return (
    <>
      <EntryIcon kind={kind} />
      <span className="grow tree-name" title={row.dn}>
        <span className="muted truncate">{prefix}</span>
        <MiddleText text={value} />
      </span>
      {(kind === 'alias' || kind === 'referral') && <span className="muted small">{kind}</span>}
      {failure && (
        <span className="tree-problem small" title={describeFailure(failure)}>
          unreadable
        </span>
      )}
      <UnsavedMark entry={row} />
      {children?.loading && <Spinner />}
      {children && children.count > 0 && (
        <span className="muted small">
          {formatCount(children.count)}
          {children.cut && '+'}
        </span>
      )}
    </>
  );
}

interface RowProps {
  row: TreeRow;
  index: number;
  focused: boolean;
  style: CSSProperties;
}

function RowView({ row, index, focused, style }: RowProps): ReactNode {
  const connection = useConnection(row.connectionId);
  const selected = useTreeSelection(({ marked }) => (marked ? isMarked(row, marked) : focused));
  const isCut = useIsCut({ connectionId: row.connectionId, dn: row.type === 'entry' ? row.dn : '' });
  const drag = useRowDrag(row);
  if (!connection) return null;
  const expanded = row.type === 'connection' || (row.type === 'entry' && row.expandable) ? row.expanded : undefined;
  const Chevron = expanded ? ChevronDown : ChevronRight;
  const label = {
    connection: () => connection.profile.name,
    entry: () => wholeName(row as EntryRow),
    filter: () => 'Filter',
    note: () => (row.type === 'note' ? noteText(row) : ''),
  }[row.type]();

  const onClick = (event: MouseEvent): void => {
    const { focus } = useTree.getState();
    const selects = row.type === 'entry' && (event.shiftKey || event.ctrlKey || event.metaKey);
    const toggles = Boolean((event.target as Element).closest('.tree-chevron'));
    focusRow(row, index, { keepSelection: selects || toggles });
    if (toggles) void toggleRow(row);
    else if (selects) void (event.shiftKey ? markRange(row, focus) : toggleMark(row, focus));
    else if (event.detail < 2) void activateRow(row);
    else if (row.type === 'entry') void (row.expandable ? toggleRow(row) : activateRow(row, { newTab: true }));
  };
  const onContextMenu = (event: MouseEvent): void => {
    if (row.type === 'filter') return;
    event.preventDefault();
    focusRow(row, index, { keepSelection: isMarked(row) });
    showRowMenu(row, { x: event.clientX, y: event.clientY });
  };

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree holds the focus and takes the keys
    <div
      id={rowElementId(index)}
      role="treeitem"
      aria-label={label}
      aria-level={row.depth + 1}
      aria-expanded={expanded}
      aria-selected={selected}
      aria-posinset={row.type === 'entry' ? row.position : undefined}
      aria-setsize={row.type === 'entry' ? row.siblings : undefined}
      className={classes('tree-row', `tree-${row.type}`, focused && 'focused', isCut && 'cut')}
      data-drop={drag.over}
      {...drag.props}
      style={{ ...style, paddingLeft: 4 + row.depth * INDENT }}
      onClick={onClick}
      onAuxClick={({ button }) => button === 1 && activateRow(row, { newTab: true })}
      onContextMenu={onContextMenu}
    >
      {(row.type === 'connection' || row.type === 'entry') && (
        <span className="tree-chevron">{expanded !== undefined && <Chevron />}</span>
      )}
      {row.type === 'connection' && <ConnectionLabel connection={connection} />}
      {row.type === 'entry' && <EntryLabel row={row} />}
      {row.type === 'filter' && <FilterRowView row={row} focused={focused} />}
      {row.type === 'note' && <NoteRowView row={row} />}
    </div>
  );
}

/** Each answer from main brings all rows as new objects, most of them unchanged. */
export const TreeRowView = memo(
  RowView,
  (a, b) =>
    a.index === b.index &&
    a.focused === b.focused &&
    a.style.top === b.style.top &&
    a.style.height === b.style.height &&
    (a.row === b.row || JSON.stringify(a.row) === JSON.stringify(b.row)),
);
