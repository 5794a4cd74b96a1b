import { Fragment, memo, type ReactNode } from 'react';
import type { ResultRow } from '../../../../shared/ipc/search';
import { bytesEqual } from '../../../../shared/model/bytes';
import { formatCount } from '../../../../shared/model/wording';
import type { AttributeInfo } from '../../../../shared/schema/attribute-info';
import { ValueView } from '../../../directory/values/ValueView';

interface CellProps {
  connectionId: string;
  info: AttributeInfo;
  cell: ResultRow['cells'][number] | undefined;
}

function CellView({ connectionId, info, cell }: CellProps): ReactNode {
  const { values = [], total = 0 } = cell ?? {};
  const [first, ...others] = values;
  return (
    <div role="gridcell" className="result-cell">
      {first && (
        <span className="truncate">
          <ValueView connectionId={connectionId} info={info} value={first} oneLine />
        </span>
      )}
      {total > 1 && (
        <span className="truncate further-values">
          {others.map((value, index) => (
            <Fragment key={index}>
              <span className="muted">; </span>
              <ValueView connectionId={connectionId} info={info} value={value} />
            </Fragment>
          ))}
          {total > values.length && '; …'}
        </span>
      )}
      {total > 1 && (
        <span className="muted small" title={`${formatCount(total)} values`}>
          {formatCount(total)}
        </span>
      )}
    </div>
  );
}

/** Scrolling fetches the rows at hand again, so equal cells come as new objects. */
function sameCell(a: CellProps, b: CellProps): boolean {
  const [values, others] = [a.cell?.values ?? [], b.cell?.values ?? []];
  return (
    a.connectionId === b.connectionId &&
    a.info === b.info &&
    a.cell?.total === b.cell?.total &&
    values.every((value, index) => bytesEqual(value, others[index] as Uint8Array))
  );
}

export const Cell = memo(CellView, sameCell);
