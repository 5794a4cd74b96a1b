import type { DnMatcher } from '../../../shared/model/dn-matcher';
import { parentDn, rdnLabel } from '../../../shared/model/dn-path';
import type { Failure } from '../../../shared/model/failure';
import { containing, type Filter } from '../../../shared/model/filter';
import type { SearchOutcome } from '../../../shared/model/search-outcome';
import { naturalKey } from '../../../shared/model/text-folding';
import type { Session } from '../../connections/sessions/session';
import { referralsAsEntries } from '../entries/read-entry';
import { runSearch } from '../search/run-search';
import { CHILD_ATTRIBUTES, type Child, ChildList, childReader, lowerBound } from './child-list';

const USUAL_NAMING_TYPES = ['cn', 'uid', 'ou'];

/** Quick, but only for a spelling that sorts as the server's does. */
function indexByLabel(rows: readonly Child[], dn: string, names: DnMatcher): number {
  const sortKey = naturalKey(rdnLabel(dn).value);
  for (let index = lowerBound(rows, { dn: '', sortKey } as Child); rows[index]?.sortKey === sortKey; index++) {
    if (names.same((rows[index] as Child).dn, dn)) return index;
  }
  return -1;
}

/** One search for children, in flight or done. */
class Fetch {
  readonly children = new ChildList();
  readonly done: Promise<void>;
  outcome?: SearchOutcome;
  private readonly spellings = new WeakMap<DnMatcher, Map<string, string | undefined>>();
  private readonly abort = new AbortController();

  constructor(session: Session, base: string, filter: Filter | undefined, onChange: () => void) {
    const toChild = childReader();
    const search = runSearch(
      session,
      { base, scope: 'one', filter, attributes: CHILD_ATTRIBUTES },
      {
        signal: this.abort.signal,
        controls: referralsAsEntries(session),
        keepEncoded: true,
        onEntry: (entry) => {
          this.children.add(toChild(entry));
          onChange();
        },
      },
    );
    this.done = search.then((outcome) => {
      this.outcome = outcome;
      onChange();
    });
  }

  /** The server's spelling of a child's DN, once the search is done. It may look at every child, so answers are kept. */
  spellingOf(dn: string, names: DnMatcher): string | undefined {
    const known = this.spellings.get(names) ?? new Map<string, string | undefined>();
    this.spellings.set(names, known);
    if (!known.has(dn)) {
      const [rows, key] = [this.children.rows(), names.key(dn)];
      known.set(dn, (rows[indexByLabel(rows, dn, names)] ?? rows.find((child) => names.key(child.dn) === key))?.dn);
    }
    return known.get(dn);
  }

  cancel(): void {
    this.abort.abort();
  }
}

/** The children of one entry as the tree shows them: streamed, sorted and filtered. */
export class Listing {
  filter = '';
  private whole: Fetch;
  /** Replaces `whole` when it is done, so that rows do not vanish during a refresh. */
  private refreshing?: Fetch;
  /** The server's answer to the filter, where `whole` was cut short and so cannot answer it. */
  private asked?: Fetch;

  constructor(
    private readonly session: Session,
    readonly dn: string,
    private readonly onChange: () => void,
  ) {
    this.whole = this.fetch();
    void this.whole.done.then(() => this.askIfCut());
  }

  get rows(): readonly Child[] {
    return this.asked ? this.asked.children.rows() : this.whole.children.rows(this.filter);
  }

  get count(): number {
    return this.whole.children.size;
  }

  get isLoading(): boolean {
    return !(this.refreshing ?? this.asked ?? this.whole).outcome;
  }

  /** True if `count` is less than the number of children. */
  get isCut(): boolean {
    return this.whole.outcome?.failure !== undefined;
  }

  /** Why `rows` lacks some children. */
  get failure(): Failure | undefined {
    return (this.asked ?? this.whole).outcome?.failure;
  }

  get references(): string[][] {
    return this.session.profile.referrals === 'ignore' ? [] : (this.whole.outcome?.references ?? []);
  }

  /** The position in `rows` of the child with this DN in any spelling, or -1. */
  indexOf(dn: string): number {
    const { rows } = this;
    const { names } = this.session;
    const index = indexByLabel(rows, dn, names);
    if (index >= 0 || this.isLoading || !names.same(parentDn(dn), this.dn)) return index;
    const listed = (this.asked ?? this.whole).spellingOf(dn, names);
    return listed === undefined ? -1 : indexByLabel(rows, listed, names);
  }

  setFilter(text: string): void {
    this.filter = text;
    this.askIfCut();
    this.onChange();
  }

  refresh(): void {
    this.refreshing?.cancel();
    const fetch = this.fetch();
    this.refreshing = fetch;
    void fetch.done.then(() => {
      if (this.refreshing !== fetch) return;
      this.whole.cancel();
      this.whole = fetch;
      this.refreshing = undefined;
      this.askIfCut();
      this.onChange();
    });
    this.onChange();
  }

  cancel(): void {
    for (const fetch of [this.whole, this.refreshing, this.asked]) fetch?.cancel();
  }

  private fetch(filter?: Filter): Fetch {
    return new Fetch(this.session, this.dn, filter, this.onChange);
  }

  private askIfCut(): void {
    this.asked?.cancel();
    const text = this.filter.trim();
    const cut = this.isCut && this.whole.outcome?.failure?.kind !== 'cancelled';
    this.asked = text && cut ? this.fetch(this.nameFilter(text)) : undefined;
  }

  private nameFilter(text: string): Filter {
    const seen = this.whole.children.rows().map((child) => rdnLabel(child.dn).type.toLowerCase());
    const types = [...new Set([...seen, ...USUAL_NAMING_TYPES])].filter(Boolean);
    return { type: 'or', filters: types.map((type) => containing(type, text)) };
  }
}
