import { MAX_SELECTED } from '../../../shared/ipc/limits';
import type { EntryRef } from '../../../shared/ipc/request';
import type { RowId, TreeRow, TreeSlice } from '../../../shared/ipc/tree';
import { parentDn } from '../../../shared/model/dn-path';
import { looseText } from '../../../shared/model/text-folding';
import type { ConnectionRegistry } from '../../connections/sessions/registry';
import { type Segment, singleRow } from './branch';
import { ConnectionTree } from './connection-tree';

/** One window's tree, flattened into numbered rows. The renderer asks only for those on screen. */
export class TreeView {
  private readonly trees = new Map<string, ConnectionTree>();

  constructor(
    private readonly connections: ConnectionRegistry,
    private readonly onChange: () => void,
  ) {}

  of(connectionId: string): ConnectionTree {
    const tree =
      this.trees.get(connectionId) ?? new ConnectionTree(this.connections.session(connectionId), this.onChange);
    this.trees.set(connectionId, tree);
    return tree;
  }

  existing(connectionId: string): ConnectionTree | undefined {
    return this.trees.get(connectionId);
  }

  forget(connectionId: string): void {
    this.trees.get(connectionId)?.cancel();
    this.trees.delete(connectionId);
  }

  close(): void {
    for (const connectionId of [...this.trees.keys()]) this.forget(connectionId);
  }

  slice(start: number, count: number, locate: readonly RowId[] = []): TreeSlice {
    const rows: TreeRow[] = [];
    const located = locate.map(() => -1);
    let total = 0;
    for (const segment of this.segments()) {
      const end = Math.min(start + count - total, segment.length);
      for (let offset = Math.max(start - total, 0); offset < end; offset++) rows.push(segment.row(offset));
      locate.forEach((id, which) => {
        const offset = located[which] === -1 ? segment.find(id) : -1;
        if (offset >= 0) located[which] = total + offset;
      });
      total += segment.length;
    }
    return { total, start, rows, located };
  }

  setExpanded({ connectionId, dn }: RowId, expanded: boolean): void {
    const tree = this.of(connectionId);
    const node = dn === undefined ? tree : tree.branch(dn);
    if (node) node.expanded = expanded;
    else if (expanded && dn !== undefined) tree.open(dn);
    this.onChange();
  }

  between({ connectionId, dn }: EntryRef, other: string): string[] | undefined {
    const ids = [dn, other].map((end): RowId => ({ type: 'entry', connectionId, dn: end }));
    const ends = this.slice(0, 0, ids).located.filter((index) => index >= 0);
    if (ends.length === 0) return [];
    const count = Math.max(...ends) - Math.min(...ends) + 1;
    if (count > MAX_SELECTED) return undefined;
    return this.slice(Math.min(...ends), count).rows.flatMap((row) => (row.type === 'entry' ? [row.dn] : []));
  }

  siblings({ connectionId, dn }: EntryRef): string[] | undefined {
    const rows = this.of(connectionId).branch(parentDn(dn))?.listing.rows ?? [{ dn }];
    return rows.length > MAX_SELECTED ? undefined : rows.map((child) => child.dn);
  }

  /** Type-ahead: a first letter moves on from the row, more letters may stay on it. */
  seek({ connectionId, dn }: EntryRef, prefix: string): RowId | undefined {
    const listing = this.of(connectionId).branch(parentDn(dn))?.listing;
    if (!listing) return undefined;
    const { rows } = listing;
    const wanted = looseText(prefix);
    const from = Math.max(listing.indexOf(dn), 0) + (wanted.length === 1 ? 1 : 0);
    for (let step = 0; step < rows.length; step++) {
      const child = rows[(from + step) % rows.length];
      if (child?.filterText.startsWith(wanted)) return { type: 'entry', connectionId, dn: child.dn };
    }
    return undefined;
  }

  private *segments(): Generator<Segment> {
    for (const { id, server } of this.connections.list()) {
      const tree = server && this.of(id);
      yield singleRow({ type: 'connection', connectionId: id, depth: 0, expanded: tree?.expanded ?? false });
      if (tree) yield* tree.segments();
    }
  }
}
