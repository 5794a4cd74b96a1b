import { type ReactNode, useState } from 'react';
import type { PlanPreview } from '../../../shared/ipc/plan';
import type { EntryRef } from '../../../shared/ipc/request';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { formatRdn } from '../../../shared/model/dn';
import { childDn, parentDn } from '../../../shared/model/dn-path';
import { namingValues } from '../../../shared/model/naming';
import { ConnectionSelect } from '../../directory/connections/ConnectionSelect';
import { namesOf } from '../../directory/connections/names';
import { findConnection, useConnections } from '../../directory/connections/store';
import { DnPicker } from '../../directory/entries/DnPicker';
import { PlanDialog } from '../../directory/review/PlanDialog';
import { nameSelection, onlyDn } from '../../directory/selection/selected';
import { revealEntry } from '../../directory/selection/tree-store';
import { Checkbox } from '../../ui/controls/Field';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { RdnFields } from './RdnFields';
import { ResultingDn } from './ResultingDn';

/** The same DN on another connection, if it can be there. */
function placeOn(connectionId: string, dn: string): EntryRef {
  const server = findConnection(connectionId)?.server;
  const names = namesOf(connectionId);
  return {
    connectionId,
    dn: server?.bases.some((base) => names.isWithin(dn, base) || names.same(dn, parentDn(base)))
      ? dn
      : (server?.defaultBase ?? ''),
  };
}

function CopyDialog({ selected, to, close }: { selected: SelectionRef; to: EntryRef; close(): void }): ReactNode {
  const dn = onlyDn(selected.selection);
  const open = useConnections(({ connections }) => connections).filter(({ server }) => server);
  const [parent, setParent] = useState(to);
  const [avas, setAvas] = useState(() => namingValues(dn ?? ''));
  const [withChildren, setWithChildren] = useState(true);
  const [relink, setRelink] = useState(true);
  const newRdn = avas.length > 0 ? formatRdn(avas) : undefined;
  const plan = (): Promise<PlanPreview> =>
    request('operations.copy', { ...selected, parent, options: { newRdn, withChildren, relink } });
  const end = (applied?: boolean): void => {
    close();
    if (applied) void revealEntry({ ...parent, dn: newRdn ? childDn(newRdn, parent.dn) : parent.dn });
  };
  return (
    <PlanDialog
      connectionId={selected.connectionId}
      title={`Copy ${nameSelection(selected.selection)}`}
      wide
      close={end}
      plan={plan}
    >
      {open.length > 1 && (
        <ConnectionSelect
          label="To connection"
          value={parent.connectionId}
          onChange={(connectionId) => setParent(placeOn(connectionId, parent.dn))}
        />
      )}
      <DnPicker
        connectionId={parent.connectionId}
        label="Parent of the copy"
        value={parent.dn}
        onChange={(text) => setParent({ ...parent, dn: text })}
      />
      {newRdn !== undefined && (
        <>
          <RdnFields value={avas} onChange={setAvas} />
          <ResultingDn dn={childDn(newRdn, parent.dn)} />
        </>
      )}
      <Checkbox label="Copy everything below as well" value={withChildren} onChange={setWithChildren} />
      <Checkbox label="Point DN values that name a copied entry at its copy" value={relink} onChange={setRelink} />
    </PlanDialog>
  );
}

export function offerCopy(selected: SelectionRef, parent?: EntryRef): Promise<unknown> {
  const to = parent ?? placeOn(selected.connectionId, parentDn(onlyDn(selected.selection) ?? ''));
  return showDialog((close) => <CopyDialog selected={selected} to={to} close={close} />);
}
