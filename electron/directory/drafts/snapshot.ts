import type { AttributeView, ValueSlice } from '../../../shared/ipc/entry';
import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import type { Attribute } from '../../../shared/model/attribute';
import { detached, toText } from '../../../shared/model/bytes';
import { Entry } from '../../../shared/model/entry';
import { hasResultCode, inputError } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import { looseText } from '../../../shared/model/text-folding';
import type { Session } from '../../connections/sessions/session';
import { readForUser } from '../search/referrals';

/** An entry as it was read for the editor. */
export class Snapshot {
  private filtered?: { attribute: Attribute; text: string; indexes: number[] };
  private indexed?: { attribute: Attribute; places: Map<string, number> };

  private constructor(
    readonly connectionId: string,
    readonly entry: Entry,
    /** Set if a followed referral led to it, on another server. */
    readonly url?: string,
  ) {}

  static async read(session: Session, dn: string): Promise<Snapshot> {
    const [entry, schema] = await Promise.all([readForUser(session, dn), session.schema()]);
    return new Snapshot(session.profile.id, Entry.from(entry, schema), entry.url);
  }

  /** For a draft whose entry someone has deleted: its edits can still be shown. */
  static async readOrEmpty(session: Session, dn: string): Promise<Snapshot> {
    try {
      return await Snapshot.read(session, dn);
    } catch (error) {
      if (!hasResultCode(error, ResultCode.noSuchObject)) throw error;
      return new Snapshot(session.profile.id, new Entry(dn, await session.schema()));
    }
  }

  with(entry: Entry): Snapshot {
    return new Snapshot(this.connectionId, entry, this.url);
  }

  views(): AttributeView[] {
    return this.entry.attributes.map(({ description, values, ordered }) => ({
      description,
      total: values.length,
      values: values.length > LARGE_ATTRIBUTE && !ordered ? [] : values.map(detached),
    }));
  }

  slice(description: string, filter: string, start: number, count: number): ValueSlice {
    const attribute = this.attribute(description);
    const indexes = this.matching(attribute, looseText(filter.trim()));
    const rows = indexes
      .slice(start, start + count)
      .map((index) => ({ index, value: detached(attribute.values[index] as Uint8Array) }));
    return { total: indexes.length, start, rows };
  }

  find(description: string, values: readonly Uint8Array[]): number[] {
    const attribute = this.attribute(description);
    const { matchKey } = attribute.info;
    if (this.indexed?.attribute !== attribute) {
      const places = new Map<string, number>();
      for (let index = attribute.size - 1; index >= 0; index--)
        places.set(matchKey(attribute.values[index] as Uint8Array), index);
      this.indexed = { attribute, places };
    }
    const { places } = this.indexed;
    return values.map((value) => places.get(matchKey(value)) ?? -1);
  }

  private attribute(description: string): Attribute {
    const attribute = this.entry.get(description);
    if (!attribute) throw inputError(`The entry has no ${description}.`);
    return attribute;
  }

  private matching(attribute: Attribute, text: string): number[] {
    if (this.filtered?.attribute !== attribute || this.filtered.text !== text) {
      const all = [...attribute.values.keys()];
      const indexes = text
        ? all.filter((index) => looseText(toText(attribute.values[index] as Uint8Array)).includes(text))
        : all;
      this.filtered = { attribute, text, indexes };
    }
    return this.filtered.indexes;
  }
}
