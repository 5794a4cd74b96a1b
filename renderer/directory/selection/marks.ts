import { create } from 'zustand';
import { MAX_SELECTED } from '../../../shared/ipc/limits';
import type { RowId } from '../../../shared/ipc/tree';
import type { DnMatcher } from '../../../shared/model/dn-matcher';
import { countEntries } from '../../../shared/model/wording';
import type { Target } from '../../workbench/commands/command';
import { notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { namesOf } from '../connections/names';

interface Marked {
  connectionId: string;
  names: DnMatcher;
  /** By their keys in `names`. */
  dns: ReadonlyMap<string, string>;
  /** Where a range starts. */
  anchor: string;
}

/** Entries of one connection. With none marked, the focused row is the selection. */
export const useTreeSelection = create<{ marked?: Marked }>(() => ({}));

/** The range that main is being asked for. A toggle waits for it, and a new selection makes it void. */
let coming: Promise<void> | undefined;

export function clearSelection(): void {
  coming = undefined;
  useTreeSelection.setState({ marked: undefined });
}

export function mark(connectionId: string, dns: readonly string[], anchor: string): void {
  const names = namesOf(connectionId);
  const marked = { connectionId, names, dns: names.byKey(dns), anchor };
  useTreeSelection.setState({ marked: dns.length > 0 ? marked : undefined });
}

export function isMarked({ type, connectionId, dn = '' }: RowId, marked = useTreeSelection.getState().marked): boolean {
  return type === 'entry' && marked?.connectionId === connectionId && marked.dns.has(marked.names.key(dn));
}

/** What is selected on a connection, given the row that has the focus. */
function selectedOn(connectionId: string, focus: RowId | undefined): { dns: string[]; anchor?: string } {
  const { marked } = useTreeSelection.getState();
  if (marked?.connectionId === connectionId) return { dns: [...marked.dns.values()], anchor: marked.anchor };
  const dn = focus?.type === 'entry' && focus.connectionId === connectionId ? focus.dn : undefined;
  return { dns: dn === undefined ? [] : [dn], anchor: dn };
}

/** So that the focus can move on without it. */
export function markFocused(focus: RowId | undefined): void {
  if (focus?.type === 'entry' && focus.dn !== undefined && !useTreeSelection.getState().marked) {
    mark(focus.connectionId, [focus.dn], focus.dn);
  }
}

export async function toggleMark({ type, connectionId, dn }: RowId, focus: RowId | undefined): Promise<void> {
  if (type !== 'entry' || dn === undefined) return;
  if (coming) await coming;
  const { dns } = selectedOn(connectionId, focus);
  const others = dns.filter((other) => !namesOf(connectionId).same(other, dn));
  mark(connectionId, others.length < dns.length ? others : [...dns, dn], dn);
}

function markFound(connectionId: string, dns: string[] | undefined, anchor: string): void {
  if (dns) mark(connectionId, dns, anchor);
  else
    notifyWarning(
      `The tree selects up to ${countEntries(MAX_SELECTED)}. For more, search for them and act on the results.`,
    );
}

function markComing(connectionId: string, asked: Promise<string[] | undefined>, anchor: string): Promise<void> {
  const own: Promise<void> = asked
    .then((dns) => (coming === own ? markFound(connectionId, dns, anchor) : undefined))
    .finally(() => {
      if (coming === own) coming = undefined;
    });
  coming = own;
  return own;
}

export async function markRange({ type, connectionId, dn }: RowId, focus: RowId | undefined): Promise<void> {
  if (type !== 'entry' || dn === undefined) return;
  const { anchor = dn } = selectedOn(connectionId, focus);
  await markComing(connectionId, request('tree.between', { connectionId, dn, other: anchor }), anchor);
}

export async function markSiblings({ type, connectionId, dn }: RowId): Promise<void> {
  if (type === 'entry' && dn !== undefined)
    await markComing(connectionId, request('tree.siblings', { connectionId, dn }), dn);
}

/** What a command in the tree acts on: the marked entries, or else the row. */
export function treeTarget(row: RowId): Target {
  const { marked } = useTreeSelection.getState();
  // A filter box or a note carries the DN of its parent, which Delete must not reach from there.
  if (!marked) return { connectionId: row.connectionId, dn: row.type === 'entry' ? row.dn : undefined };
  const dns = [...marked.dns.values()];
  return { connectionId: marked.connectionId, ...(dns.length > 1 ? { selection: { dns } } : { dn: dns[0] }) };
}
