import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { Packr } from 'msgpackr';
import { DN_COLUMN, type ResultSlice, type SearchSpec, type Sort } from '../../../shared/ipc/search';
import { detached } from '../../../shared/model/bytes';
import { parseDn } from '../../../shared/model/dn';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import type { SerializedEntry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { EVERY_ENTRY } from '../../../shared/model/filter';
import { parseFilter } from '../../../shared/model/filter-parser';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import type { SearchOutcome } from '../../../shared/model/search-outcome';
import { naturalKey } from '../../../shared/model/text-folding';
import { formatCount } from '../../../shared/model/wording';
import { type AttributeInfo, isAttributeDescription } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import { eachBase } from '../../../shared/search/bases';
import type { Session } from '../../connections/sessions/session';
import { cellSortKey, cellText, type SortKey, sortedPositions } from './result-cells';
import type { SearchQuery } from './run-search';
import { searchEachBase } from './several-bases';

const VALUES_PER_CELL = 8;
const ROWS_PER_TURN = 5000;
/** All user attributes, all operational ones, none, and those of a class (RFC 4529). */
const SELECTOR = /^(?:[*+]|1\.1|@[\w.-]+)$/;
const BER_TRUE = Uint8Array.of(0x01, 0x01, 0xff);

const packr = new Packr({ useRecords: false });

type PackedAttribute = [column: number, values: Uint8Array[]];

function toQuery({ filter, subentries, manageDsaIt, ...spec }: SearchSpec): SearchQuery {
  parseDn(spec.base);
  const odd = spec.attributes.find((name) => !SELECTOR.test(name) && !isAttributeDescription(name.split(';')[0] ?? ''));
  if (odd !== undefined) throw inputError(`"${odd}" is not an attribute name.`, 'Separate names with commas.');
  const controls: Control[] = [];
  if (subentries) controls.push({ oid: ControlOid.subentries, critical: true, value: BER_TRUE });
  if (manageDsaIt) controls.push({ oid: ControlOid.manageDsaIt, critical: false });
  return { ...spec, controls, filter: filter.trim() ? parseFilter(filter) : EVERY_ENTRY };
}

/** One for each base. Throws, with a position, if a base or the filter is malformed. */
export function toQueries(spec: SearchSpec, names = WITHOUT_SCHEMA): SearchQuery[] {
  const specs = eachBase(spec, names);
  const allBases = specs.map(({ base }) => base);
  return specs.map((one) => ({ ...toQuery(one), allBases }));
}

/** The usual advice is for a server's limit, and would not help with one that the search itself set. */
function withOwnLimit(outcome: SearchOutcome, sizeLimit?: number): SearchOutcome {
  const { failure, count } = outcome;
  if (!sizeLimit || count < sizeLimit || failure?.code !== ResultCode.sizeLimitExceeded) return outcome;
  const advice = `This search asks for at most ${formatCount(sizeLimit)}. Raise that under Options, where 0 means none.`;
  return { ...outcome, failure: { ...failure, advice } };
}

/** The entries that a search has found so far. */
export class ResultSet {
  /** Set once the search has ended. */
  outcome?: SearchOutcome;
  private readonly found: string[] = [];
  /** Each entry's attributes as one string of bytes, which is far smaller than an object per value. */
  private readonly packed: string[] = [];
  /** Those asked for by name, then any other that has come. */
  private readonly columns: string[] = [];
  private readonly columnByKey = new Map<string, number>();
  /** Rows that came after the last sort follow it as they came. */
  private order: ArrayLike<number> = [];
  private sortedBy?: Sort;
  private readonly abort = new AbortController();

  constructor(
    session: Session,
    private readonly schema: Schema,
    readonly spec: SearchSpec,
    private readonly onChange: () => void,
  ) {
    const { sizeLimit = session.profile.sizeLimit, timeLimit = session.profile.timeLimit } = spec;
    const queries = toQueries({ ...spec, sizeLimit, timeLimit }, session.names);
    for (const name of spec.attributes) if (!SELECTOR.test(name)) this.columnOf(name);
    void searchEachBase(session, queries, {
      signal: this.abort.signal,
      onEntry: (entry, url) => this.add(entry, url),
    }).then(async (outcome) => {
      if (this.sortedBy) await this.sort({ ...this.sortedBy });
      this.outcome = withOwnLimit(outcome, sizeLimit);
      onChange();
    });
  }

  /** In the order shown. */
  dns(start = 0, count = this.found.length): string[] {
    return this.positions(start, count).map((position) => this.found[position] as string);
  }

  slice(start: number, count: number): ResultSlice {
    const rows = this.positions(start, count).map((position) => ({
      dn: this.found[position] as string,
      cells: this.valuesByColumn(position).map((values) => ({
        values: values.slice(0, VALUES_PER_CELL).map(detached),
        total: values.length,
      })),
    }));
    return { total: this.found.length, start, columns: [...this.columns], rows, outcome: this.outcome };
  }

  /** By the first value; rows without one come last. No sort restores the server's order. */
  async sort(sort: Sort | undefined): Promise<void> {
    this.sortedBy = sort;
    const keys: (SortKey | undefined)[] = [];
    if (sort) {
      const { column, info } = this.lookUp(sort.column);
      for (let position = 0; position < this.found.length; position++) {
        if (sort.column === DN_COLUMN) keys.push(naturalKey(this.found[position] as string));
        else keys.push(cellSortKey(info, this.valuesByColumn(position)[column]?.[0]));
        if (keys.length % ROWS_PER_TURN === 0) await yieldToEvents();
        if (this.sortedBy !== sort) return;
      }
    }
    this.order = sortedPositions(keys, sort?.descending ?? false);
    this.onChange();
  }

  /** A header and the rows, each with every value; all rows unless `dns` names some. */
  async table(columns: readonly string[], dns?: readonly string[]): Promise<string[][]> {
    const wanted = dns && new Set(dns);
    const sources = columns.map((name) => this.lookUp(name));
    const rows = [[DN_COLUMN, ...columns]];
    for (const position of this.positions(0, this.found.length)) {
      const dn = this.found[position] as string;
      if (wanted && !wanted.has(dn)) continue;
      const values = this.valuesByColumn(position);
      rows.push([dn, ...sources.map(({ column, info }) => cellText(info, values[column] ?? []))]);
      if (rows.length % ROWS_PER_TURN === 0) await yieldToEvents();
    }
    return rows;
  }

  cancel(): void {
    this.abort.abort();
  }

  private add({ dn, attributes }: SerializedEntry, url?: string): void {
    const row = attributes.map(({ description, values }): PackedAttribute => [this.columnOf(description), values]);
    this.found.push(url ?? dn);
    this.packed.push(packr.pack(row).toString('latin1'));
    this.onChange();
  }

  private columnOf(description: string): number {
    const { key } = this.schema.describe(description);
    if (!this.columnByKey.has(key)) this.columnByKey.set(key, this.columns.push(description) - 1);
    return this.columnByKey.get(key) as number;
  }

  private lookUp(description: string): { column: number; info: AttributeInfo } {
    const info = this.schema.describe(description);
    return { column: this.columnByKey.get(info.key) ?? -1, info };
  }

  private positions(start: number, count: number): number[] {
    const length = Math.max(0, Math.min(count, this.found.length - start));
    return Array.from({ length }, (_, offset) => this.order[start + offset] ?? start + offset);
  }

  private valuesByColumn(position: number): Uint8Array[][] {
    const cells = this.columns.map((): Uint8Array[] => []);
    const row = packr.unpack(Buffer.from(this.packed[position] as string, 'latin1')) as PackedAttribute[];
    for (const [column, values] of row) cells[column] = cells[column]?.concat(values) ?? values;
    return cells;
  }
}
