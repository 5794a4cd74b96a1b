import { type ComponentProps, type DragEvent, useEffect, useState } from 'react';
import type { EntryRow, TreeRow } from '../../../shared/ipc/tree';
import { parentDn } from '../../../shared/model/dn-path';
import { asSibling } from '../../../shared/model/siblings';
import { namesOf } from '../../directory/connections/names';
import { findConnection } from '../../directory/connections/store';
import { moveEntries, reorderEntry } from '../../directory/review/operations';
import { isMarked, useTreeSelection } from '../../directory/selection/marks';
import { idOf, setExpanded } from '../../directory/selection/tree-store';
import { offerCopy } from '../../directory/slots/actions';
import { reportError } from '../../workbench/notices/store';

const EXPAND_AFTER_MS = 800;
const DRAG_TYPE = 'application/x-larch-entries';

type DropKind = 'move' | 'copy' | 'before' | 'after';

let dragged: { connectionId: string; dns: string[] } | undefined;

function dropOn(row: EntryRow, event: DragEvent): { kind: DropKind; run(): Promise<unknown> } | undefined {
  if (!dragged || !event.dataTransfer.types.includes(DRAG_TYPE)) return undefined;
  if (row.kind === 'alias' || row.kind === 'referral') return undefined;
  const { connectionId, dns } = dragged;
  const selected = { connectionId, selection: { dns } };
  if (row.connectionId !== connectionId || event.ctrlKey || event.altKey) {
    return { kind: 'copy', run: () => offerCopy(selected, { connectionId: row.connectionId, dn: row.dn }) };
  }
  const names = namesOf(connectionId);
  if (dns.some((dn) => names.isWithin(row.dn, dn)) || dns.every((dn) => names.same(parentDn(dn), row.dn)))
    return undefined;
  const [dn = ''] = dns;
  const [from, to] = [dn, row.dn].map((name) => asSibling(name, findConnection(connectionId)?.server));
  if (!from) return { kind: 'move', run: () => moveEntries(selected, row.dn) };
  // Ordered siblings change places, but not parents.
  if (dns.length > 1 || from.type !== to?.type || !names.same(from.parent, to.parent) || to.position < 0)
    return undefined;
  return {
    kind: to.position < from.position ? 'before' : 'after',
    run: () => reorderEntry({ connectionId, dn }, to.position),
  };
}

/** Makes an entry's row a thing to drag, and a place to drop on. */
export function useRowDrag(row: TreeRow): { over?: DropKind; props?: ComponentProps<'div'> } {
  const [over, setOver] = useState<DropKind>();
  const { connectionId, dn } = idOf(row);
  const opens = (over === 'move' || over === 'copy') && row.type === 'entry' && row.expandable && !row.expanded;
  useEffect(() => {
    if (!opens) return undefined;
    const timer = setTimeout(() => setExpanded({ type: 'entry', connectionId, dn }, true), EXPAND_AFTER_MS);
    return () => clearTimeout(timer);
  }, [opens, connectionId, dn]);
  if (row.type !== 'entry') return {};

  const hover = (event: DragEvent): void => {
    const kind = dropOn(row, event)?.kind;
    setOver(kind);
    if (!kind) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = kind === 'copy' ? 'copy' : 'move';
  };
  const props: ComponentProps<'div'> = {
    draggable: row.dn !== '',
    onDragStart({ dataTransfer }) {
      const { marked } = useTreeSelection.getState();
      dragged = { connectionId, dns: marked && isMarked(row) ? [...marked.dns.values()] : [row.dn] };
      dataTransfer.effectAllowed = 'copyMove';
      dataTransfer.setData(DRAG_TYPE, 'entries');
      dataTransfer.setData('text/plain', dragged.dns.join('\n'));
    },
    onDragEnd() {
      dragged = undefined;
    },
    onDragEnter: hover,
    onDragOver: hover,
    onDragLeave: ({ currentTarget, relatedTarget }) =>
      currentTarget.contains(relatedTarget as Node | null) || setOver(undefined),
    onDrop(event) {
      setOver(undefined);
      const drop = dropOn(row, event);
      if (!drop) return;
      event.preventDefault();
      dragged = undefined;
      drop.run().catch(reportError);
    },
  };
  return { over, props };
}
