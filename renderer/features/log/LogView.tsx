import { useRemoteRows } from '../../ui/lists/use-remote-rows';
import './log.css';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { LoggedOperation } from '../../../shared/ipc/log';
import { ResultCode } from '../../../shared/model/result-codes';
import { countEntries, formatCount, plural } from '../../../shared/model/wording';
import { outcomeText } from '../../../shared/search/log-text';
import { formatInZone } from '../../../shared/values/time-zone';
import { classes } from '../../ui/classes';
import { Button } from '../../ui/controls/Button';
import { FilterBox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';

const ROW_HEIGHT = 24;
// The log is asked while it is on screen, so that sending a request costs no event.
const POLL_MS = 500;
const COLUMNS = ['Time', 'Connection', 'Operation', 'Request', 'Result', 'Entries', 'Duration'];
const FINE: (number | undefined)[] = [undefined, ResultCode.success, ResultCode.compareTrue, ResultCode.compareFalse];

const CLOCK: Intl.DateTimeFormatOptions = {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
};

function cellsOf(row: LoggedOperation): string[] {
  const { time, server, operation, entries, durationMs } = row;
  const duration = durationMs === undefined ? '' : `${formatCount(Math.round(durationMs * 10) / 10)} ms`;
  return [
    formatInZone(time, CLOCK),
    server,
    operation,
    row.request,
    outcomeText(row),
    entries === undefined ? '' : formatCount(entries),
    duration,
  ];
}

export function LogView(): ReactNode {
  const [filter, setFilter] = useState('');
  const [opened, setOpened] = useState<LoggedOperation>();
  const {
    value: slice,
    failure,
    reload,
    total,
    view,
  } = useRemoteRows(
    useCallback((range) => request('log.rows', { ...range, filter }), [filter]),
    { rowPixels: ROW_HEIGHT, headerPixels: ROW_HEIGHT },
  );
  const { scroller, height, styleOf } = view;
  useEffect(() => {
    const timer = setInterval(reload, POLL_MS);
    return () => clearInterval(timer);
  }, [reload]);

  return (
    <>
      <div className="row log-bar">
        <span className="grow muted">
          {total === 0 ? 'No requests.' : plural(total, 'request')}
          {!!slice?.dropped && ` (${formatCount(slice.dropped)} older ones are no longer kept)`}
        </span>
        <FilterBox label="Filter the log" value={filter} onChange={setFilter} />
        <Button
          compact
          onClick={() =>
            request('log.clear', {})
              .then(reload)
              .then(() => setOpened(undefined))
          }
        >
          Clear
        </Button>
      </div>
      {failure && <FailureMessage failure={failure} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={scroller} role="table" aria-label="Operations" aria-rowcount={total + 1} tabIndex={0} className="log">
        <div role="row" className="log-row log-header">
          {COLUMNS.map((name) => (
            <span key={name} role="columnheader">
              {name}
            </span>
          ))}
        </div>
        <div className="virtual-rows" style={{ height }}>
          {slice?.rows.map((row, offset) => (
            <div
              key={row.number}
              role="row"
              className={classes('log-row', !FINE.includes(row.code) && 'refused')}
              style={styleOf(slice.start + offset)}
            >
              {cellsOf(row).map((text, column) => (
                <span key={COLUMNS[column]} role="cell" className="truncate" title={text}>
                  {COLUMNS[column] === 'Request' ? (
                    <button type="button" className="truncate" onClick={() => setOpened(row)}>
                      <SafeText text={text} />
                    </button>
                  ) : (
                    <SafeText text={text} />
                  )}
                </span>
              ))}
            </div>
          ))}
        </div>
      </div>
      {opened && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <section tabIndex={0} aria-label="Whole request" className="log-detail mono">
          {opened.operation} <SafeText text={opened.request} />
          <p className="muted">
            <SafeText
              text={`${opened.server}: ${outcomeText(opened)}${opened.entries === undefined ? '' : `, ${countEntries(opened.entries)}`}`}
            />
          </p>
        </section>
      )}
    </>
  );
}
