import { batchesOf } from '../../../shared/model/batches';
import { detached, toText } from '../../../shared/model/bytes';
import { lineage } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import { LarchError } from '../../../shared/model/failure';
import type { Filter } from '../../../shared/model/filter';
import { equalTo } from '../../../shared/model/filter';
import { namesByDn, targetOf } from '../../../shared/model/links';
import { namingValues } from '../../../shared/model/naming';
import { ResultCode } from '../../../shared/model/result-codes';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { asStored } from '../entries/read-entry';
import { collectEntries } from '../search/collect-entries';
import { runSearch } from '../search/run-search';
import { serverOf } from '../search/server-view';
import { WITH_SUBENTRIES } from '../search/subentries';
import type { Link } from './link';

/** For more entries than this, reading every link is quicker than a filter that names each. */
const MOST_NAMED = 20;
/** The longest filter that is built in order to get past a size limit. */
const MOST_EXCLUDED = 5000;
/** A plan may take this many other values out of an attribute before it deletes what the rest name. */
const FEW_OTHERS = 20;

export interface Targets {
  entries: string[];
  /** Tops of subtrees, each of whose entries counts. */
  subtrees: string[];
  uids: string[];
}

export interface FoundLinks {
  links: Link[];
  /** Why there may be more. */
  failure?: Failure;
  /** The longest that one search took. A server that mends links needs about as long. */
  searchMs: number;
}

const anyOf = (filters: Filter[]): Filter => ({ type: 'or', filters });
const allOf = (...filters: Filter[]): Filter => ({ type: 'and', filters });
const present = (attribute: string): Filter => ({ type: 'present', attribute });

const isCut = ({ code }: Failure): boolean =>
  code === ResultCode.sizeLimitExceeded ||
  code === ResultCode.adminLimitExceeded ||
  code === ResultCode.timeLimitExceeded;

function linkTypes(schema: Schema): AttributeInfo[] {
  return schema.attributeTypes.all
    .map(({ name }) => schema.describe(name))
    .filter((info) => info.link && isSetByPeople(info));
}

/** One search for all that refers to some entries, and more only where a limit cuts it short. */
class LinkSearch {
  private readonly holders = new Map<string, Link[]>();
  private readonly types: AttributeInfo[];
  private readonly keys: { entries: Set<string>; subtrees: Set<string>; uids: Set<string> };
  private failure?: Failure;
  private searchMs = 0;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly targets: Targets,
    private readonly signal?: AbortSignal,
  ) {
    this.types = linkTypes(schema).filter((info) => namesByDn(info) || targets.uids.length > 0);
    const keysOf = (dns: string[]): Set<string> => new Set(dns.map((dn) => schema.dnKey(dn)));
    this.keys = { entries: keysOf(targets.entries), subtrees: keysOf(targets.subtrees), uids: new Set(targets.uids) };
  }

  async run(): Promise<FoundLinks> {
    const { session, targets } = this;
    const roots = await session.dialect.links.roots(serverOf(session), [...targets.entries, ...targets.subtrees]);
    const few = await this.named(MOST_NAMED);
    for (const base of roots) {
      const anyLink = anyOf(this.types.map(({ name }) => present(name)));
      const cut = few ? undefined : await this.search(base, anyLink);
      if (cut && !isCut(cut)) this.note(cut);
      else if (few || cut) await this.searchByName(base, few ?? (await this.named()) ?? targets.entries);
    }
    return { links: [...this.holders.values()].flat(), failure: this.failure, searchMs: this.searchMs };
  }

  /** A top that this account cannot see into holds nothing that it could mend. */
  private note(failure: Failure): void {
    if (failure.kind !== 'result') throw new LarchError(failure);
    if (failure.code !== ResultCode.noSuchObject && failure.code !== ResultCode.referral) this.failure ??= failure;
  }

  /** The DN of each target, unless they are more than `most`. */
  private async named(most = Number.POSITIVE_INFINITY): Promise<string[] | undefined> {
    const { entries, subtrees } = this.targets;
    const dns = [...entries, ...subtrees];
    for (const base of subtrees) {
      if (dns.length > most) break;
      const query = {
        base,
        attributes: ['1.1'],
        sizeLimit: Number.isFinite(most) ? most : 0,
        controls: asStored(this.session),
      };
      const { entries: below, failure } = await collectEntries(this.session, query, this.signal);
      if (failure && isCut(failure) && Number.isFinite(most)) return undefined;
      if (failure) this.note(failure);
      for (const { dn } of below) if (!this.schema.names.same(dn, base)) dns.push(dn);
    }
    return dns.length > most ? undefined : dns;
  }

  private async searchByName(base: string, dns: string[]): Promise<void> {
    const uids = batchesOf(this.targets.uids, MOST_NAMED);
    const names = batchesOf(dns, MOST_NAMED);
    for (let index = 0; index < Math.max(uids.length, names.length); index++) {
      const terms = this.types.flatMap(({ name, link }) => {
        const values = (link === 'uid' ? uids : names)[index] ?? [];
        if (values.length === 0) return [];
        // Asking for the attribute first spares the server a comparison for each value.
        return link === 'dnAfterData'
          ? present(name)
          : allOf(present(name), anyOf(values.map((value) => equalTo(name, value))));
      });
      await this.searchPastLimit(base, anyOf(terms));
    }
  }

  /** Asks again for the rest, by leaving out the names that have come. */
  private async searchPastLimit(base: string, filter: Filter): Promise<void> {
    const seen: Filter[] = [];
    const onHolder = ({ dn }: SerializedEntry): void =>
      void seen.push(allOf(...namingValues(dn).map(({ type, value }) => equalTo(type, value))));
    for (;;) {
      const count = seen.length;
      const failure = await this.search(
        base,
        count ? allOf(filter, { type: 'not', filter: anyOf([...seen]) }) : filter,
        onHolder,
      );
      if (!failure) return;
      if (!isCut(failure) || seen.length === count || seen.length > MOST_EXCLUDED) return this.note(failure);
    }
  }

  private async search(
    base: string,
    filter: Filter,
    onHolder?: (entry: SerializedEntry) => void,
  ): Promise<Failure | undefined> {
    const attributes = this.types.map(({ name }) => name);
    const onEntry = (entry: SerializedEntry): void => {
      const links = this.linksIn(entry);
      if (links.length > 0) this.holders.set(this.schema.dnKey(entry.dn), links);
      onHolder?.(entry);
    };
    const options = { signal: this.signal, controls: asStored(this.session), onEntry };
    const started = performance.now();
    const query = {
      base,
      scope: 'sub',
      attributes,
      filter: allOf(WITH_SUBENTRIES, filter),
      derefAliases: 'never',
    } as const;
    const { failure } = await runSearch(this.session, query, options);
    this.searchMs = Math.max(this.searchMs, performance.now() - started);
    return failure;
  }

  private linksIn({ dn: holder, attributes }: SerializedEntry): Link[] {
    const { entries, subtrees, uids } = this.keys;
    return attributes.flatMap(({ description, values }) => {
      const info = this.schema.describe(description);
      const isWanted = (value: Uint8Array): boolean => {
        if (info.link === 'uid') return uids.has(toText(value));
        const key = this.schema.dnKey(targetOf(info, value));
        return entries.has(key) || (subtrees.size > 0 && lineage(key).some((above) => subtrees.has(above)));
      };
      const wanted = info.link && isSetByPeople(info) ? values.filter(isWanted) : [];
      const mayEmpty = values.length - wanted.length <= FEW_OTHERS;
      return wanted.map((value) => ({ holder, description, value: detached(value), mayEmpty }));
    });
  }
}

/** Every value that names one of the targets, in any attribute that can. */
export async function findLinks(session: Session, targets: Targets, signal?: AbortSignal): Promise<FoundLinks> {
  if (targets.entries.length + targets.subtrees.length === 0) return { links: [], searchMs: 0 };
  return new LinkSearch(session, await session.schema(), targets, signal).run();
}
