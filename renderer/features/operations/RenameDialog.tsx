import { type ReactNode, useCallback, useState } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { formatRdn } from '../../../shared/model/dn';
import { childDn, splitDn } from '../../../shared/model/dn-path';
import { namingValues } from '../../../shared/model/naming';
import { PlanDialog } from '../../directory/review/PlanDialog';
import { Checkbox } from '../../ui/controls/Field';
import { useRemote } from '../../ui/loading/use-remote';
import { SafeText } from '../../ui/text/SafeText';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { RdnFields } from './RdnFields';
import { ResultingDn } from './ResultingDn';

interface RenameProps extends EntryRef {
  initialRdn: string;
  close(applied?: boolean): void;
}

function Reason({ names, text }: { names: string[]; text: string }): ReactNode {
  if (names.length === 0) return null;
  return (
    <p className="muted small">
      <SafeText text={names.join(' and ')} /> {text}
    </p>
  );
}

function RenameDialog({ connectionId, dn, initialRdn, close }: RenameProps): ReactNode {
  const [avas, setAvas] = useState(() => namingValues(initialRdn));
  const [keepOld, setKeepOld] = useState(false);
  const { rdn, parent } = splitDn(dn);
  const newRdn = formatRdn(avas.filter(({ type }) => type));
  const old = useRemote(
    useCallback(() => request('operations.oldNames', { connectionId, dn, newRdn }), [connectionId, dn, newRdn]),
  ).value;
  const { optional = [], kept = [], dropped = [] } = old ?? {};
  const isForced = optional.length === 0 && kept.length + dropped.length > 0;
  return (
    <PlanDialog
      connectionId={connectionId}
      title={`Rename ${rdn}`}
      close={close}
      plan={() => request('operations.rename', { connectionId, dn, newRdn, keepOld })}
    >
      <RdnFields value={avas} onChange={setAvas} />
      <ResultingDn dn={childDn(newRdn, parent)} />
      <Checkbox
        label="Keep the old value in the entry"
        disabled={isForced}
        value={isForced ? kept.length > 0 : keepOld}
        onChange={setKeepOld}
      />
      <Reason names={kept} text="stays, because the schema requires it." />
      <Reason names={dropped} text="goes, because the attribute can hold only one value." />
    </PlanDialog>
  );
}

/** Asks for a new name, starting from `newRdn`. True if the entry was renamed. */
export async function offerRename({ connectionId, dn }: EntryRef, newRdn: string = dn): Promise<boolean> {
  const renamed = await showDialog<boolean>((close) => (
    <RenameDialog connectionId={connectionId} dn={dn} initialRdn={newRdn} close={close} />
  ));
  return renamed ?? false;
}
