import { WITHOUT_SCHEMA } from '../../shared/model/dn-matcher';
import { lineage, parentDn } from '../../shared/model/dn-path';
import { FingerprintSet } from './fingerprint-set';

/**
 * Passes entries on as they come, but holds back any whose parent is still to come. Servers send
 * entries in the order they were stored, so after a move a child can precede its parent.
 */
export class ParentsFirst<T extends { dn: string }> {
  /** Keys of the entries that no child needs to wait for. */
  private readonly settled = new FingerprintSet();
  /** Siblings mostly come in a row, so their parent is looked up once. */
  private lastSettledParent?: string;
  private readonly waiting = new Map<string, T[]>();

  constructor(
    private readonly pass: (entry: T) => void,
    /** Whether this entry is part of the result. Asked once for each parent that is missed. */
    private readonly willCome: (dn: string) => Promise<boolean>,
    /** A child that spells its parent in a way that this does not know only waits until the end. */
    private readonly names = WITHOUT_SCHEMA,
  ) {}

  add(entry: T): Promise<void> | undefined {
    const parent = parentDn(entry.dn);
    if (parent === this.lastSettledParent || this.settled.has(this.names.key(parent))) {
      this.lastSettledParent = parent;
      this.pass(entry);
      this.settle(this.names.key(entry.dn));
      return undefined;
    }
    const parentKey = this.names.key(parent);
    const siblings = this.waiting.get(parentKey);
    if (siblings) {
      siblings.push(entry);
      return undefined;
    }
    this.waiting.set(parentKey, [entry]);
    return this.willCome(parent).then((coming) => (coming ? undefined : this.settle(parentKey)));
  }

  /** Passes on the entries whose parents never came. */
  flush(): void {
    const topmostFirst = [...this.waiting.keys()].sort((a, b) => lineage(a).length - lineage(b).length);
    for (const key of topmostFirst) this.settle(key);
  }

  private settle(key: string): void {
    this.settled.add(key);
    const children = this.waiting.size > 0 && this.waiting.get(key);
    if (!children) return;
    this.waiting.delete(key);
    for (const child of children) {
      this.pass(child);
      this.settle(this.names.key(child.dn));
    }
  }
}
