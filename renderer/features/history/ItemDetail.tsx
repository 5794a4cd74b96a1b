import { Copy, Trash2, Undo2 } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { HistoryItem } from '../../../shared/ipc/history';
import type { PlanText as Text } from '../../../shared/ipc/plan';
import { formatDate } from '../../../shared/values/display';
import { PlanText } from '../../directory/review/PlanText';
import { outcomeSummary } from '../../directory/review/summary';
import { Button, IconButton } from '../../ui/controls/Button';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { useAction } from '../../ui/loading/use-action';
import { useRemote } from '../../ui/loading/use-remote';
import { SafeText } from '../../ui/text/SafeText';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { copyText, reportError } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { undoItem } from './undo';

const SIDE_TITLES = { change: 'The change', undo: 'Its inverse' } as const;

function Side({ id, side, text }: { id: string; side: keyof typeof SIDE_TITLES; text: Text }): ReactNode {
  const copy = async (): Promise<void> => copyText(await request('history.ldif', { id, side }), 'the LDIF');
  return (
    <section aria-label={SIDE_TITLES[side]} className="history-text stack">
      <div className="row">
        <h3 className="grow">{SIDE_TITLES[side]}</h3>
        <Button compact icon={Copy} onClick={() => copy().catch(reportError)}>
          Copy LDIF
        </Button>
      </div>
      <PlanText preview={text} label={`${SIDE_TITLES[side]} as LDIF`} />
    </section>
  );
}

async function forget({ id }: HistoryItem): Promise<void> {
  const message = 'The directory stays as it is, but this change can no longer be undone.';
  if (await confirmLoss({ title: 'Remove from History?', message, action: 'Remove' }))
    await request('history.forget', { id });
}

export function ItemDetail({ item }: { item: HistoryItem }): ReactNode {
  const { id, title, time, connection, totals, state } = item;
  const { value, failure } = useRemote(useCallback(() => request('history.detail', { id }), [id]));
  const action = useAction();
  // Not while busy: the focus would move to the list, which misses losing it to a dialog and later takes it back.
  const disabled = state === 'running';
  return (
    <section aria-label="Selected change" className="history-detail stack">
      <div className="row">
        <h2 className="grow" title={title}>
          <SafeText text={title} />
        </h2>
        <IconButton
          icon={Trash2}
          label="Remove from History"
          disabled={disabled}
          onClick={() => action.run(() => forget(item))}
        />
        <Button variant="primary" icon={Undo2} disabled={disabled} onClick={() => action.run(() => undoItem(item))}>
          Undo…
        </Button>
      </div>
      <p className="muted small">
        <SafeText
          text={`${formatDate(new Date(time))} on ${connection.name}${connection.bindName && `, as ${connection.bindName}`}`}
        />
        <br />
        {totals && outcomeSummary(totals)}
      </p>
      {state === 'interrupted' && (
        <Warning>
          Larch was stopped while it applied this, so some of the records below may not have been sent. Undo looks at
          each entry first. Copy LDIF takes only what the server confirmed.
        </Warning>
      )}
      {action.failure && action.failure.kind !== 'cancelled' && <FailureMessage failure={action.failure} />}
      {failure && <FailureMessage failure={failure} />}
      {!value && !failure && <Loading>Reading the change…</Loading>}
      {value && (
        <div className="history-texts">
          <Side id={id} side="change" text={value.change} />
          <Side id={id} side="undo" text={value.undo} />
        </div>
      )}
    </section>
  );
}
