import { mapPipelined } from '../../../shared/model/batches';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import { LarchError } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { type PackedEntry, pack, unpack } from '../entries/packed-entry';
import { asStored } from '../entries/read-entry';
import { lookUp } from '../search/look-up';
import { runSearch } from '../search/run-search';
import { serverOf } from '../search/server-view';
import { WITH_SUBENTRIES } from '../search/subentries';
import { CHILD_ATTRIBUTES, toChild } from '../tree/child-list';

/** A listing is given up once it is this many times longer than what is wanted of it, and then some. */
const [EXCESS, MARGIN] = [4, 200];
/** From this many siblings on, one listing of their parent's subtree shows which of them have children. */
const LIST_FROM = 20;

/** The entries around a plan's deletes and moves, as they are before it. */
export class Survey {
  private readonly entries = new Map<string, PackedEntry>();
  /** By the parent's key, and then by their own: the DNs of the children that have been seen. */
  private readonly children = new Map<string, Map<string, string>>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly signal?: AbortSignal,
  ) {}

  get(dn: string | undefined): SerializedEntry | undefined {
    const entry = dn === undefined ? undefined : this.entries.get(this.schema.dnKey(dn));
    return entry && unpack(entry);
  }

  childrenOf(dn: string): string[] {
    return [...(this.children.get(this.schema.dnKey(dn))?.values() ?? [])];
  }

  /** Reads `wanted`, and what is below those of them that are `deleted`: a subtree in one search. */
  async read(wanted: readonly string[], deleted: readonly string[]): Promise<void> {
    const { session, schema, signal } = this;
    const { attributes: own, controls } = await session.dialect.obstacles.reading(serverOf(session));
    const attributes = [...CHILD_ATTRIBUTES, ...own];
    const going = new Map(deleted.map((dn) => [schema.dnKey(dn), dn]));
    const sizes = new Map<string, number>();
    for (const key of new Set(wanted.map((dn) => schema.dnKey(dn)))) {
      const top = lineage(key).find((above) => going.has(above));
      if (top !== undefined && top !== key) sizes.set(top, (sizes.get(top) ?? 0) + 1);
    }
    await mapPipelined([...sizes], ([top, size]) => this.list(going.get(top) ?? top, size, { attributes, controls }));
    const missing = wanted.filter((dn) => dn !== '' && !this.entries.has(schema.dnKey(dn)));
    for (const [key, entry] of await lookUp(session, missing, attributes, { signal, controls }))
      if (entry !== 'absent') this.entries.set(key, entry);
    await this.listUnhinted([...going].filter(([key]) => !this.isListed(key)).map(([, dn]) => dn));
  }

  private isListed(key: string): boolean {
    return lineage(key).some((above) => this.listed.has(above));
  }

  /** Where the server does not say whether an entry has children, only a listing tells. */
  private async listUnhinted(dns: string[]): Promise<void> {
    const families = new Map<string, string[]>();
    for (const dn of dns) {
      const entry = this.get(dn);
      if (!entry || toChild(entry).hasChildren !== undefined) continue;
      const parent = this.schema.dnKey(parentDn(dn));
      if (!families.get(parent)?.push(dn)) families.set(parent, [dn]);
    }
    for (const family of families.values()) {
      if (family.length >= LIST_FROM) await this.list(parentDn(family[0] as string), family.length);
      const rest = family.filter((dn) => !this.isListed(this.schema.dnKey(dn)));
      await mapPipelined(rest, (dn) => this.list(dn, 0));
    }
  }

  private async list(
    base: string,
    size: number,
    reading?: { attributes: string[]; controls: Control[] },
  ): Promise<void> {
    const onEntry = (entry: SerializedEntry): void => {
      const key = this.schema.dnKey(entry.dn);
      if (reading) this.entries.set(key, pack(entry));
      this.children.set(parentDn(key), (this.children.get(parentDn(key)) ?? new Map()).set(key, entry.dn));
    };
    const { attributes = ['1.1'], controls = [] } = reading ?? {};
    const { failure } = await runSearch(
      this.session,
      { base, scope: 'sub', filter: WITH_SUBENTRIES, attributes, sizeLimit: size * EXCESS + MARGIN },
      { signal: this.signal, controls: [...asStored(this.session), ...controls], onEntry },
    );
    if (failure && failure.kind !== 'result') throw new LarchError(failure);
    if (!failure) this.listed.add(this.schema.dnKey(base));
  }
}
