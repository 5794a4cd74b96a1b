import { ArrowUpDown, Plus } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { formatCount } from '../../../shared/model/wording';
import { readValue } from '../../directory/drafts/draft';
import { canReorder } from '../../directory/drafts/draft-order';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { Button } from '../../ui/controls/Button';
import { FilterBox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useRemoteRows } from '../../ui/lists/use-remote-rows';
import { request } from '../../workbench/requests/bridge';
import { useStartAdding } from './adding';
import { useRowCursor } from './use-row-cursor';
import { ValueRow } from './ValueRow';
import { holdAllValues, MAX_REORDERED } from './value-edits';

const ROW_HEIGHT = 27;
/** As `.large-values` has room for. */
const ROWS_SHOWN = 12;

/** The values of an attribute that is too large to copy here: only those on screen are fetched. */
export function LargeValues({ attribute }: { attribute: DraftAttribute }): ReactNode {
  const { id, view } = useEditor();
  const { snapshotId } = view;
  const { description } = attribute;
  const [filter, setFilter] = useState('');
  const startAdding = useStartAdding();
  const {
    value: slice,
    failure,
    total,
    view: rows,
  } = useRemoteRows(
    useCallback(
      (range) => request('entry.values', { ...range, snapshotId, description, filter }),
      [snapshotId, description, filter],
    ),
    { rowPixels: ROW_HEIGHT, mostRows: ROWS_SHOWN, initialTotal: attribute.total },
  );
  const { scroller, height, styleOf } = rows;
  const cursor = useRowCursor(rows, total);
  const touched = new Map(attribute.values.map((row) => [row.id, row]));

  return (
    <>
      <div role="row" className="value-row">
        <div role="gridcell" className="value-cell row">
          <FilterBox
            className="large-filter"
            label={`Filter ${description}`}
            status={filter && `${formatCount(total)} match`}
            value={filter}
            onChange={setFilter}
            data-stop
            onKeyDown={(event) => {
              if (event.key !== 'ArrowDown') return;
              event.preventDefault();
              scroller.current?.focus();
            }}
          />
          {!attribute.info.readOnly && (
            <Button compact icon={Plus} onClick={() => startAdding({ description })}>
              Add value
            </Button>
          )}
          {attribute.total <= MAX_REORDERED && canReorder({ ...attribute, large: false }) && (
            <Button compact icon={ArrowUpDown} onClick={() => holdAllValues(id, attribute)}>
              Show all to reorder
            </Button>
          )}
          {failure && <FailureMessage failure={failure} />}
        </div>
      </div>
      <div role="row" aria-label={`All of ${description}`}>
        <div role="gridcell">
          <div
            ref={scroller}
            role="grid"
            aria-label={`List of ${description}`}
            className="large-values"
            tabIndex={0}
            data-stop={total > 0 || undefined}
            {...cursor}
          >
            <div className="virtual-rows" style={{ height }}>
              {slice?.rows.map(({ index, value }, offset) => (
                <ValueRow
                  key={index}
                  attribute={attribute}
                  row={touched.get(index) ?? readValue(value, index)}
                  virtual={{ index: slice.start + offset, style: styleOf(slice.start + offset) }}
                />
              ))}
            </div>
          </div>
        </div>
      </div>
    </>
  );
}
