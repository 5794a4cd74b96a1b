import { Square, SquareCheck } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useCallback, useId } from 'react';
import type { Picks } from '../../../shared/ipc/compare';
import { splitDn } from '../../../shared/model/dn-path';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { indexAfterKey } from '../../ui/lists/list-keys';
import { useVirtualRows } from '../../ui/lists/use-virtual-rows';
import { useRemote } from '../../ui/loading/use-remote';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';
import { isPicked, patchCompare, type Result, togglePick } from './store';

const ROW_HEIGHT = 26;

interface DifferenceListProps {
  id: string;
  result: Result;
  picks: Picks;
  shown: number;
}

export function DifferenceList({ id, result: { comparisonId, total }, picks, shown }: DifferenceListProps): ReactNode {
  const rowId = useId();
  const { scroller, start, count, pageSize, height, styleOf, scrollTo } = useVirtualRows(total, ROW_HEIGHT);
  const { value, failure } = useRemote(
    useCallback(() => request('compare.rows', { comparisonId, start, count }), [comparisonId, start, count]),
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = event.key === ' ' ? shown : indexAfterKey(event.key, shown, total, pageSize);
    if (next === undefined) return;
    event.preventDefault();
    if (event.key === ' ') togglePick(id, shown);
    patchCompare(id, { shown: next });
    scrollTo(next);
  };
  return (
    <div
      ref={scroller}
      role="listbox"
      aria-label="Differences"
      aria-activedescendant={`${rowId}-${shown}`}
      tabIndex={0}
      className="differences"
      onKeyDown={onKeyDown}
    >
      {failure && <FailureMessage failure={failure} />}
      <div className="virtual-rows" style={{ height }}>
        {value?.rows.map(({ kind, dn }, offset) => {
          const index = value.start + offset;
          const { rdn, parent } = splitDn(dn);
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the list handles the keys
            <div
              key={index}
              id={`${rowId}-${index}`}
              role="option"
              aria-label={`${dn}, ${kind}`}
              aria-checked={isPicked(picks, index)}
              aria-current={index === shown}
              title={dn}
              className="row"
              style={styleOf(index)}
              onClick={() => patchCompare(id, { shown: index })}
            >
              <span className="pick" aria-hidden onClick={() => togglePick(id, index)}>
                {isPicked(picks, index) ? <SquareCheck /> : <Square />}
              </span>
              <MiddleText text={rdn} />
              <span className="remark truncate muted small">
                <SafeText text={parent} />
              </span>
              <span className={`chip ${kind}`}>{kind}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
