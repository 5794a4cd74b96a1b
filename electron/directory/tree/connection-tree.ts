import type { EntryChange } from '../../../shared/ipc/plan';
import { dnFollower } from '../../../shared/model/dn-follower';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import { type Failure, toFailure } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import { readEntry } from '../entries/read-entry';
import { Branch, entryRow, type Segment, singleRow } from './branch';
import { CHILD_ATTRIBUTES, type Child, toChild } from './child-list';

interface Base {
  child: Child;
  failure?: Failure;
  branch?: Branch;
}

/** The part of the tree that belongs to one open connection. */
export class ConnectionTree {
  expanded = true;
  private bases: Base[] = [];

  constructor(
    readonly session: Session,
    private readonly onChange: () => void,
  ) {
    this.readBases();
    const [only, ...others] = this.bases;
    if (only && others.length === 0) this.open(only.child.dn);
  }

  /** The branch of `dn`, if the entry has been expanded. */
  branch(dn: string): Branch | undefined {
    for (const { base, below } of this.paths(dn)) {
      const found = below.reduce<Branch | undefined>((branch, step) => branch?.child(step), base.branch);
      if (found) return found;
    }
    return undefined;
  }

  /** Expands the entry and all above it. */
  open(dn: string): void {
    const [path] = this.paths(dn);
    if (!path) return;
    path.base.branch ??= new Branch(this.session, path.base.child.dn, this.onChange);
    let branch = path.base.branch;
    for (const step of path.below) {
      branch.expanded = true;
      branch = branch.openChild(step);
    }
    branch.expanded = true;
    this.expanded = true;
  }

  reveal(dn: string): void {
    if (this.isBase(dn)) this.expanded = true;
    else this.open(parentDn(dn));
    // A typed name may find its row only once the schema is there. A failure shows where the entry is read.
    this.session.schema().then(this.onChange, () => undefined);
  }

  refresh(dn?: string): void {
    if (dn !== undefined) {
      this.branch(dn)?.refresh();
      return;
    }
    this.readBases();
    for (const { branch } of this.bases) branch?.refresh();
  }

  /** Lists again what a plan has changed. What was expanded stays so, under its new DN. */
  follow(changes: readonly EntryChange[]): void {
    const dns = changes
      .filter(({ type }) => type !== 'modify')
      .flatMap(({ dn, newDn }) => (newDn ? [dn, newDn] : [dn]));
    const followDn = dnFollower(changes, this.session.info, this.session.names);
    const moved = this.bases
      .flatMap(({ branch }) => [...(branch?.descendants() ?? [])])
      .map((branch) => ({ ...branch, newDn: followDn(branch.dn) }))
      .filter(({ dn, newDn }) => newDn !== dn);
    for (const { dn } of moved) this.branch(parentDn(dn))?.forgetChild(dn);
    this.entriesChanged(dns);
    this.retryUnreadable();
    for (const { isOpen, newDn } of moved) if (isOpen && newDn !== undefined) this.open(newDn);
  }

  /** Entries have appeared at, or vanished from, these DNs. */
  entriesChanged(dns: readonly string[]): void {
    const stale = new Set<Branch | undefined>();
    for (const dn of dns) {
      const parent = this.branch(parentDn(dn));
      parent?.forgetChild(dn);
      // Where the parent was never expanded, its own row may now need, or lose, its chevron.
      stale.add(parent ?? this.branch(parentDn(parentDn(dn))));
    }
    for (const branch of stale) branch?.listing.refresh();
    const gainedBase = this.session.info.bases.length !== this.bases.length;
    if (gainedBase || dns.some((dn) => this.isBase(dn))) this.refresh();
  }

  cancel(): void {
    for (const { branch } of this.bases) branch?.cancel();
  }

  *segments(): Generator<Segment> {
    if (!this.expanded) return;
    const connectionId = this.session.profile.id;
    if (this.bases.length === 0) yield singleRow({ type: 'note', connectionId, depth: 1, dn: '', note: 'no-bases' });
    for (const [index, { child, failure, branch }] of this.bases.entries()) {
      yield singleRow(
        entryRow(child, { connectionId, depth: 1, position: index + 1, siblings: this.bases.length, failure }, branch),
        this.session.names,
      );
      if (branch) yield* branch.segments(connectionId, 2);
    }
  }

  /** A new password or access rule may have opened them. */
  private retryUnreadable(): void {
    const unreadable = this.bases.filter(({ failure }) => failure);
    if (unreadable.length > 0) this.readBases();
    for (const { branch } of unreadable) branch?.refresh();
  }

  private isBase(dn: string): boolean {
    return this.bases.some(({ child }) => this.session.names.same(child.dn, dn));
  }

  /** The ways down to `dn`, the shortest first: naming contexts can lie inside one another. */
  private paths(dn: string): { base: Base; below: string[] }[] {
    return this.bases
      .filter(({ child }) => this.session.names.isWithin(dn, child.dn))
      .map((base) => ({ base, below: lineage(dn).slice(lineage(base.child.dn).length) }))
      .sort((a, b) => a.below.length - b.below.length);
  }

  private readBases(): void {
    const known = new Map(this.bases.map((base) => [this.session.names.key(base.child.dn), base]));
    this.bases = this.session.info.bases.map(
      (dn) =>
        known.get(this.session.names.key(dn)) ?? { child: { ...toChild({ dn, attributes: [] }), kind: 'domain' } },
    );
    for (const base of this.bases.filter(({ child }) => child.dn !== '')) {
      void readEntry(this.session, base.child.dn, CHILD_ATTRIBUTES)
        .then(
          (entry) => Object.assign(base, { child: toChild(entry), failure: undefined }),
          (error) => Object.assign(base, { failure: toFailure(error) }),
        )
        .then(this.onChange);
    }
  }
}
