import { applyModifications } from '../../../shared/model/apply-modifications';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { failureDetail, toFailure } from '../../../shared/model/failure';
import { type ChangeRecord, resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { ResultCode } from '../../../shared/model/result-codes';
import { isTolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import { newProblems, type SchemaProblem, validateEntry } from '../../../shared/schema/validation';
import { madeBy } from '../../dialects/any-family';
import { pack, unpack } from '../../directory/entries/packed-entry';
import type { Found } from '../../directory/search/look-up';

export interface Refusal {
  code: number;
  message: string;
}

const SCHEMA_CODES: Partial<Record<SchemaProblem['kind'], number>> = {
  unknown: ResultCode.undefinedAttributeType,
  'single-value': ResultCode.constraintViolation,
  syntax: ResultCode.invalidAttributeSyntax,
};

const fromSchema = ({ kind, message }: SchemaProblem): Refusal => ({
  code: SCHEMA_CODES[kind] ?? ResultCode.objectClassViolation,
  message,
});

/** Follows the directory through a file's records, to tell what the server will make of each. Only the server decides. */
export class Forecast {
  /** By DN key: the entries as the records so far have left them. */
  private readonly changed = new Map<string, SerializedEntry | 'absent'>();
  /** Tops of subtrees that a rename has left or made. Nothing is foretold within them. */
  private readonly moved = new Set<string>();

  constructor(
    private readonly found: Found,
    private readonly schema: Schema,
    private readonly namingContexts: readonly string[],
    /** Without this it only follows the entries' states, which is much quicker. */
    private readonly findsRefusals = true,
  ) {}

  /** The entry as it will be when the next record is sent; undefined if that is not known. */
  stateOf(dn: string): Entry | 'absent' | undefined {
    const state = this.known(dn);
    return typeof state === 'object' ? Entry.from('packed' in state ? unpack(state) : state, this.schema) : state;
  }

  /** A quick test: false does not mean that the entry differs. */
  holdsExactly(entry: SerializedEntry): boolean {
    const state = this.known(entry.dn);
    return typeof state === 'object' && 'packed' in state && state.packed === pack(entry).packed;
  }

  wasChanged(dn: string): boolean {
    return this.changed.has(this.schema.dnKey(dn));
  }

  /** Takes the record as sent, and gives the reasons to expect its refusal. */
  send(record: ChangeRecord): Refusal[] {
    const revived = record.type === 'modify' ? madeBy(record) : undefined;
    if (revived !== undefined) this.moved.add(this.schema.dnKey(revived));
    if (isTolerant(record)) this.moved.add(this.schema.dnKey(record.dn));
    if (revived !== undefined || isTolerant(record)) return [];
    const state = this.stateOf(record.dn);
    if (record.type === 'add') {
      if (state instanceof Entry)
        return [{ code: ResultCode.entryAlreadyExists, message: 'The entry exists, with other values.' }];
      this.set(record.dn, record);
      if (!this.findsRefusals) return [];
      const orphaned = this.lacksParent(record.dn);
      const entry = Entry.from(record, this.schema);
      // The server supplies the naming values (RFC 4511 section 4.7).
      for (const { type, value } of namingValues(record.dn)) if (!entry.get(type)) entry.ensure(type).add(value);
      return [...orphaned, ...validateEntry(entry).map(fromSchema)];
    }
    if (state === 'absent') return [{ code: ResultCode.noSuchObject, message: 'There is no such entry.' }];
    if (record.type === 'delete') this.set(record.dn, 'absent');
    if (record.type === 'moddn') {
      const orphaned = this.lacksParent(resultingDn(record));
      for (const dn of [record.dn, resultingDn(record)]) this.moved.add(this.schema.dnKey(dn));
      return orphaned;
    }
    if (record.type !== 'modify' || !state) return [];
    try {
      const edited = applyModifications(state, record.modifications);
      this.set(record.dn, edited.serialize());
      return this.findsRefusals ? newProblems(state, edited).map(fromSchema) : [];
    } catch (error) {
      const failure = toFailure(error);
      return [{ code: failure.code ?? ResultCode.other, message: `${failure.diagnostic ?? failureDetail(failure)}.` }];
    }
  }

  private known(dn: string): SerializedEntry | ReturnType<Found['get']> {
    const key = this.schema.dnKey(dn);
    if (this.moved.size > 0 && lineage(key).some((above) => this.moved.has(above))) return undefined;
    return this.changed.get(key) ?? this.found.get(key);
  }

  private set(dn: string, state: SerializedEntry | 'absent'): void {
    this.changed.set(this.schema.dnKey(dn), state);
  }

  private lacksParent(dn: string): Refusal[] {
    const parent = parentDn(dn);
    if (this.known(parent) !== 'absent') return [];
    if (this.namingContexts.some((top) => this.schema.dnKey(top) === this.schema.dnKey(dn))) return [];
    return [{ code: ResultCode.noSuchObject, message: `Its parent, ${parent}, does not exist.` }];
  }
}
