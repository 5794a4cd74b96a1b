import type { EntryRow, NoteRow, RowId, TreeRow } from '../../../shared/ipc/tree';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import type { Failure } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import type { Child } from './child-list';
import { Listing } from './listing';

const FILTER_BOX_FROM = 50;

/** A run of consecutive rows. Rows are made only when asked for, so a run of a million costs nothing. */
export interface Segment {
  length: number;
  row(offset: number): TreeRow;
  /** The offset of the row, or -1. */
  find(id: RowId): number;
}

export function singleRow(row: TreeRow, names = WITHOUT_SCHEMA): Segment {
  const matches = (id: RowId): boolean =>
    id.type === row.type && id.connectionId === row.connectionId && (!('dn' in row) || names.same(id.dn ?? '', row.dn));
  return { length: 1, row: () => row, find: (id) => (matches(id) ? 0 : -1) };
}

export interface Place {
  connectionId: string;
  depth: number;
  position: number;
  siblings: number;
  failure?: Failure;
}

export function entryRow({ dn, kind, account, hasChildren }: Child, place: Place, branch?: Branch): EntryRow {
  const listing = branch?.listing;
  const children = listing && { count: listing.count, loading: listing.isLoading, cut: listing.isCut };
  const isEmpty = children && children.count === 0 && !children.loading && !children.cut;
  const expandable = children ? !isEmpty : hasChildren !== false;
  return {
    type: 'entry',
    ...place,
    dn,
    kind,
    account,
    expandable,
    expanded: expandable && !!branch?.expanded,
    children,
  };
}

/** An entry whose children have been asked for. It keeps them while collapsed. */
export class Branch {
  expanded = false;
  readonly listing: Listing;
  private keyed = { names: WITHOUT_SCHEMA, branches: new Map<string, Branch>() };

  constructor(
    private readonly session: Session,
    dn: string,
    private readonly onChange: () => void,
  ) {
    this.listing = new Listing(session, dn, onChange);
  }

  /** By DN key. The keys are made anew when the schema has come, or changed. */
  private get branches(): Map<string, Branch> {
    const { names } = this.session;
    if (this.keyed.names !== names) {
      const known = [...this.keyed.branches.values()];
      this.keyed = { names, branches: new Map(known.map((branch) => [names.key(branch.listing.dn), branch])) };
      for (const branch of known) if (this.child(branch.listing.dn) !== branch) branch.cancel();
    }
    return this.keyed.branches;
  }

  child(dn: string): Branch | undefined {
    return this.branches.get(this.session.names.key(dn));
  }

  openChild(dn: string): Branch {
    const branch = this.child(dn) ?? new Branch(this.session, dn, this.onChange);
    this.branches.set(this.session.names.key(dn), branch);
    return branch;
  }

  forgetChild(dn: string): void {
    this.child(dn)?.cancel();
    this.branches.delete(this.session.names.key(dn));
  }

  /** Every branch below this one, parents first, and whether its children are in sight. */
  *descendants(inSight = this.expanded): Generator<{ dn: string; isOpen: boolean }> {
    for (const branch of this.branches.values()) {
      const isOpen = inSight && branch.expanded;
      yield { dn: branch.listing.dn, isOpen };
      yield* branch.descendants(isOpen);
    }
  }

  /** Lists again what is in sight, and forgets the rest. */
  refresh(): void {
    this.listing.refresh();
    for (const branch of [...this.branches.values()]) {
      if (branch.expanded) branch.refresh();
      else this.forgetChild(branch.listing.dn);
    }
  }

  cancel(): void {
    this.listing.cancel();
    for (const branch of this.branches.values()) branch.cancel();
  }

  /** Everything in sight below the entry's own row. */
  *segments(connectionId: string, depth: number): Generator<Segment> {
    if (!this.expanded) return;
    const { listing } = this;
    const { rows, dn } = listing;
    const base = { connectionId, depth, dn };
    if (listing.count >= FILTER_BOX_FROM || listing.filter || (listing.isCut && listing.count > 0)) {
      yield singleRow(
        {
          type: 'filter',
          ...base,
          text: listing.filter,
          matches: rows.length,
          asksServer: listing.isCut,
        },
        this.session.names,
      );
    }
    const note = this.note();
    if (note) yield singleRow({ type: 'note', ...base, ...note }, this.session.names);

    const run = (from: number, to: number): Segment => ({
      length: to - from,
      row: (offset) => {
        const child = rows[from + offset] as Child;
        const place = { connectionId, depth, position: from + offset + 1, siblings: rows.length };
        return entryRow(child, place, this.child(child.dn));
      },
      find: (id) => {
        const index = id.type === 'entry' && id.connectionId === connectionId ? listing.indexOf(id.dn ?? '') : -1;
        return index >= from && index < to ? index - from : -1;
      },
    });
    const open = [...this.branches.values()]
      .map((branch) => ({ branch, index: branch.expanded ? listing.indexOf(branch.listing.dn) : -1 }))
      .filter(({ index }) => index >= 0)
      .sort((a, b) => a.index - b.index);
    let from = 0;
    for (const { branch, index } of open) {
      yield run(from, index + 1);
      yield* branch.segments(connectionId, depth + 1);
      from = index + 1;
    }
    yield run(from, rows.length);
  }

  private note(): Pick<NoteRow, 'note' | 'failure' | 'references'> | undefined {
    const { rows, failure, isLoading, filter, references } = this.listing;
    if (failure) return { note: rows.length > 0 ? 'cut' : 'failed', failure };
    if (references.length > 0) return { note: 'references', references };
    if (rows.length > 0) return undefined;
    return { note: isLoading ? 'loading' : filter ? 'no-match' : 'empty' };
  }
}
