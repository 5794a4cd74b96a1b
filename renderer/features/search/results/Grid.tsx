import { Copy } from 'lucide-react';
import type { CSSProperties, KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { DN_COLUMN, type ResultSlice, type Sort } from '../../../../shared/ipc/search';
import type { Schema } from '../../../../shared/schema/schema';
import { isElsewhere } from '../../../../shared/search/elsewhere';
import { DnText } from '../../../directory/entries/DnText';
import { followReferral } from '../../../directory/entries/Referrals';
import { learnTraits } from '../../../directory/selection/traits';
import { openEntry } from '../../../directory/slots/actions';
import { classes } from '../../../ui/classes';
import { indexAfterKey } from '../../../ui/lists/list-keys';
import type { VirtualRows } from '../../../ui/lists/use-virtual-rows';
import { shortcutOf } from '../../../ui/shortcuts';
import { currentTarget } from '../../../workbench/commands/registry';
import { type MenuAction, showContextMenu } from '../../../workbench/dialogs/ActionMenu';
import { reportError } from '../../../workbench/notices/store';
import { request } from '../../../workbench/requests/bridge';
import { getSearch, patchSearch, type Run, type Search } from '../store';
import { Cell } from './Cell';
import { ColumnHeader } from './ColumnHeader';
import { copyRows, resultActions, selectedTarget, visibleColumns } from './selection';
import { type SelectMode, useRowSelection } from './use-row-selection';

export interface ResultsProps {
  id: string;
  search: Search;
  run: Run;
}

const LEAST_WIDTH = { dn: 220, other: 150 };

function columnStyle(names: string[], { widths }: Search): CSSProperties {
  const sizes = names.map((name, index) => {
    const chosen = widths.get(name.toLowerCase());
    const least = index === 0 ? LEAST_WIDTH.dn : LEAST_WIDTH.other;
    return { least: chosen ?? least, track: chosen ? `${chosen}px` : `minmax(${least}px, ${least}fr)` };
  });
  return {
    '--columns': sizes.map(({ track }) => track).join(' '),
    '--least-width': `${sizes.reduce((sum, { least }) => sum + least, 0)}px`,
  } as CSSProperties;
}

async function showRowMenu(id: string, point: { x: number; y: number }): Promise<void> {
  const search = getSearch(id);
  if (!search?.run) return;
  const { run, connectionId } = search;
  const copy: MenuAction = { title: 'Copy rows', icon: Copy, shortcut: 'Mod+C', run: () => copyRows(search, run) };
  const target = { tab: currentTarget().tab, connectionId, ...selectedTarget(search) };
  if (target.dn !== undefined) await learnTraits({ connectionId, dn: target.dn });
  showContextMenu(point, { label: 'Actions', actions: [...resultActions(target), copy] });
}

export function Grid({
  id,
  search,
  run,
  slice,
  schema,
  view,
}: ResultsProps & { slice?: ResultSlice; schema?: Schema; view: VirtualRows }): ReactNode {
  const { connectionId, selected } = search;
  const { cursor, select } = useRowSelection(id, run.resultId, slice);
  const { total = 0, start = 0, rows = [], columns = [] } = slice ?? {};
  const shown = visibleColumns(columns, search);
  const isSelected = (dn: string): boolean => selected === 'all' || selected.has(dn);
  const rowId = (index: number): string => `${run.resultId}-${index}`;
  const current = rows[cursor - start];

  const open = (dn: string): unknown =>
    isElsewhere(dn) ? followReferral({ connectionId, dn: '' }, dn).catch(reportError) : openEntry({ connectionId, dn });
  const sortBy = (sort: Sort | undefined): void => {
    patchSearch(id, { sort });
    void request('search.sort', { resultId: run.resultId, sort });
  };
  const modeOf = ({ shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent, withMod: SelectMode): SelectMode =>
    shiftKey ? 'extend' : ctrlKey || metaKey ? withMod : 'only';
  const menuAtCursor = (): void => {
    const box = document.getElementById(rowId(cursor))?.getBoundingClientRect();
    if (box) void showRowMenu(id, { x: box.left + 40, y: box.bottom });
  };
  const keys: Record<string, () => unknown> = {
    Enter: () => current && open(current.dn),
    ' ': () => current && select(cursor, 'toggle'),
    'Mod+ ': () => current && select(cursor, 'toggle'),
    'Mod+A': () => total > 0 && patchSearch(id, { selected: 'all' }),
    'Mod+C': () => copyRows(search, run),
    Escape: () => patchSearch(id, { selected: new Set() }),
    ContextMenu: menuAtCursor,
    'Shift+F10': menuAtCursor,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const next = event.altKey ? undefined : indexAfterKey(event.key, cursor, total, view.pageSize);
    const action = keys[shortcutOf(event)];
    if (next === undefined && !action) return;
    event.preventDefault();
    if (next === undefined) return void action?.();
    view.scrollTo(next);
    void select(next, modeOf(event, 'move'));
  };

  return (
    <div
      ref={view.scroller}
      role="grid"
      aria-label="Results"
      aria-multiselectable
      data-entry-list
      aria-rowcount={total + 1}
      aria-activedescendant={current && rowId(cursor)}
      tabIndex={0}
      className="results"
      style={columnStyle([DN_COLUMN, ...shown], search)}
      onKeyDown={onKeyDown}
    >
      <div role="row" aria-rowindex={1} className="result-row result-header">
        {[DN_COLUMN, ...shown].map((name) => (
          <ColumnHeader
            key={name}
            name={name}
            sort={search.sort}
            onSort={sortBy}
            onResize={(width) => patchSearch(id, { widths: new Map(search.widths).set(name.toLowerCase(), width) })}
          />
        ))}
      </div>
      <div className="virtual-rows" style={{ height: view.height }}>
        {schema &&
          rows.map(({ dn, cells }, offset) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the grid takes the keys
            <div
              key={start + offset}
              id={rowId(start + offset)}
              role="row"
              aria-label={dn || 'Root DSE'}
              aria-rowindex={start + offset + 2}
              aria-selected={isSelected(dn)}
              className={classes('result-row', start + offset === cursor && 'cursor')}
              style={view.styleOf(start + offset)}
              onClick={(event) => select(start + offset, modeOf(event, 'toggle'))}
              onDoubleClick={() => open(dn)}
              onContextMenu={async (event) => {
                event.preventDefault();
                await select(start + offset, isSelected(dn) ? 'move' : 'only');
                await showRowMenu(id, { x: event.clientX, y: event.clientY });
              }}
            >
              <div role="gridcell" title={dn}>
                <DnText dn={dn || 'Root DSE'} />
              </div>
              {shown.map((name) => (
                <Cell
                  key={name}
                  connectionId={connectionId}
                  info={schema.describe(name)}
                  cell={cells[columns.indexOf(name)]}
                />
              ))}
            </div>
          ))}
      </div>
    </div>
  );
}
