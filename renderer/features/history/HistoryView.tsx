import './history.css';
import { History, RefreshCw } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { ResultOf } from '../../../shared/ipc/contract';
import type { HistoryItem } from '../../../shared/ipc/history';
import { looseText } from '../../../shared/model/text-folding';
import { plural } from '../../../shared/model/wording';
import { relativeTime } from '../../../shared/values/relative-time';
import { useCurrentConnection } from '../../directory/connections/current';
import { DestinationTag } from '../../directory/review/destination';
import { Button, IconButton } from '../../ui/controls/Button';
import { FilterBox } from '../../ui/controls/Field';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { useRemote } from '../../ui/loading/use-remote';
import { MiddleText } from '../../ui/text/MiddleText';
import { events, request } from '../../workbench/requests/bridge';
import { ItemDetail } from './ItemDetail';

const fetchList = (): Promise<ResultOf<'history.list'>> => request('history.list', {});

function statusOf({ state, undone, totals, total }: HistoryItem): string | undefined {
  if (undone) return undone === 'wholly' ? 'undone' : 'partly undone';
  if (state !== 'ended') return state;
  if (totals?.unknown) return 'outcome unknown';
  return totals?.applied === total ? undefined : 'partly applied';
}

function ItemRow({ item }: { item: HistoryItem }): ReactNode {
  const status = statusOf(item);
  return (
    <ListBoxItem id={item.id} textValue={item.title} className="history-item">
      <span className="row">
        <MiddleText className="grow" text={item.title} />
        {status && <span className="chip">{status}</span>}
      </span>
      <span className="row muted small">
        <span className="history-origin">
          <MiddleText text={item.connection.name} />
          {` · ${relativeTime(new Date(item.time))}`}
        </span>
        <DestinationTag connectionId={item.connection.id} />
      </span>
    </ListBoxItem>
  );
}

export function HistoryView(): ReactNode {
  const { value, failure, reload } = useRemote(fetchList);
  const [filter, setFilter] = useState('');
  const current = useCurrentConnection();
  // At first the current connection's newest change; null for the newest of all.
  const [chosenId, setChosenId] = useState<unknown>();
  useEffect(() => {
    const lifetime = new AbortController();
    const showNewest = (): void => {
      setChosenId(null);
      reload();
    };
    events.on('history.changed', showNewest, lifetime.signal);
    // Another running copy, or the command line, may have added to it.
    window.addEventListener('focus', reload, { signal: lifetime.signal });
    return () => lifetime.abort();
  }, [reload]);

  if (failure) {
    return (
      <div className="centered">
        <FailureMessage failure={failure} lead="History could not be read." />
        <Button onClick={reload}>Try again</Button>
      </div>
    );
  }
  if (!value) return <Loading>Reading History…</Loading>;
  const wanted = looseText(filter.trim());
  const items = value.items.filter(({ title, connection }) =>
    looseText(`${title} ${connection.name}`).includes(wanted),
  );
  const isWanted = ({ id, connection }: HistoryItem): boolean =>
    chosenId === undefined ? connection.id === current : id === chosenId;
  const chosen = items.find(isWanted) ?? items[0];
  return (
    <div className="history">
      <div className="history-side">
        <div className="row">
          <FilterBox className="grow" label="Filter History" value={filter} onChange={setFilter} />
          <IconButton icon={RefreshCw} label="Refresh History" onClick={reload} />
        </div>
        {value.newer > 0 && <Warning>Not shown: {plural(value.newer, 'change')} recorded by a newer Larch.</Warning>}
        <ListBox
          aria-label="History"
          className="history-list"
          items={items}
          selectionMode="single"
          selectionBehavior="replace"
          disallowEmptySelection
          selectedKeys={chosen ? [chosen.id] : []}
          onSelectionChange={([id]) => setChosenId(id)}
        >
          {(item) => <ItemRow item={item} />}
        </ListBox>
      </div>
      {chosen ? (
        <ItemDetail key={`${chosen.id} ${chosen.state}`} item={chosen} />
      ) : (
        <div className="centered muted">
          <History />
          {wanted ? 'No change matches the filter.' : 'Every change that you apply is listed here, and can be undone.'}
        </div>
      )}
    </div>
  );
}
