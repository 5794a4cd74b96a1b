import { Attribute } from '../../../shared/model/attribute';
import { childDn, lineage, parentDn, rdnLabel, rebaseDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { LarchError } from '../../../shared/model/failure';
import { namesByDn, targetOf } from '../../../shared/model/links';
import { type ModificationItem, resultingDn } from '../../../shared/model/modification';
import { isTolerant } from '../../../shared/model/tolerant';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { siblingIndex } from '../apply/places';
import type { PlanStep } from '../apply/plan';
import { changesByAttribute, predict, valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import { asStored } from '../entries/read-entry';
import { runSearch } from '../search/run-search';

/** An entry that planned records have touched. With neither `source` nor `added`, it will be gone. */
interface Place {
  /** Its DN in the directory now. */
  source?: string;
  added?: SerializedEntry;
  edits: ModificationItem[][];
  renamed?: boolean;
}

/** Where an entry waits while its siblings shift. */
const IN_TRANSIT = 'cn=in transit';

/** The directory as it will be once the records that were planned so far are applied. */
export class Forecast {
  private readonly places = new Map<string, Place>();
  /** The keys above those in `places`. */
  private readonly parents = new Set<string>();
  /** The keys of DNs in the directory now whose entries will be deleted or moved. */
  private readonly leaving = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
  ) {}

  /** Whether the entry will be as it is now, under the same DN. */
  isUntouched(dn: string): boolean {
    const { source, edits } = this.placeOf(dn);
    return source === dn && edits.length === 0;
  }

  /** Whether the server may mend this link by itself, because its entry will come, go or move. */
  unsettles(info: AttributeInfo, value: Uint8Array): boolean {
    if (!namesByDn(info)) return false;
    const dn = targetOf(info, value);
    const { source, renamed } = this.placeOf(dn);
    return (
      !!renamed ||
      source === undefined ||
      this.schema.dnKey(source) !== this.schema.dnKey(dn) ||
      !!this.session.dialect.links.isDead?.(dn) ||
      this.leaving.has(this.schema.dnKey(dn))
    );
  }

  isRenamed(dn: string): boolean {
    return !!this.placeOf(dn).renamed;
  }

  async read(dn: string, attributes: readonly string[], record?: PlanStep): Promise<Entry | undefined> {
    const { source, added, edits } = this.placeOf(dn);
    const entry = added
      ? Entry.from(added, this.schema)
      : source === undefined
        ? undefined
        : await readPresent(this.session, source, attributes, record);
    if (!entry) return undefined;
    for (const change of edits.flatMap((modifications) => changesByAttribute(modifications, this.schema))) {
      const after = predict(change, this.schema, valuesIn(entry, change.description));
      if (after) entry.put(new Attribute(change.description, change.info, after));
    }
    return entry;
  }

  /** The children that the entry has now and will still have. */
  async remainingChildren(dn: string): Promise<string[]> {
    const { source } = this.placeOf(dn);
    const children: string[] = [];
    if (source === undefined) return children;
    const onEntry = (child: SerializedEntry): void => {
      if (!this.leaving.has(this.schema.dnKey(child.dn))) children.push(child.dn);
    };
    const query = { base: source, scope: 'one', attributes: ['1.1'] } as const;
    const { failure } = await runSearch(this.session.asWriter(), query, {
      onEntry,
      controls: asStored(this.session),
    });
    if (failure && children.length === 0) throw new LarchError(failure);
    return children;
  }

  async plan(record: PlanStep): Promise<void> {
    const [from, to] = [this.schema.dnKey(record.dn), this.schema.dnKey(resultingDn(record))];
    const place = this.placeOf(record.dn);
    if (record.type === 'modify') {
      // What a relink will find is not known, so its holder only counts as touched.
      if (!isTolerant(record) || record.takesBackEdit)
        this.put(from, { ...place, edits: [...place.edits, record.modifications] });
      else if (place.edits.length === 0) this.put(from, { ...place, edits: [[]] });
      return;
    }
    if (record.type === 'delete') this.vacate(from, place);
    if (record.type === 'moddn') this.move(record.dn, IN_TRANSIT);
    if (record.type !== 'add') await this.shiftSiblings(from, -1);
    if (record.type !== 'delete') await this.shiftSiblings(to, 1);
    if (record.type === 'add') this.put(to, { added: record, edits: [] });
    if (record.type === 'moddn') this.move(IN_TRANSIT, to);
  }

  /** Ordered siblings close the gap at `key`, or make way for it. */
  private async shiftSiblings(key: string, by: 1 | -1): Promise<void> {
    const start = siblingIndex(this.session, key);
    if (start === undefined) return;
    const parent = parentDn(key);
    const unmoved = (await this.remainingChildren(parent)).map((dn) =>
      this.schema.dnKey(childDn(splitDn(dn).rdn, parent)),
    );
    const planned = [...this.places].flatMap(([held, { source, added }]) =>
      parentDn(held) === parent && (source || added) ? [held] : [],
    );
    const shifting = [...new Set([...unmoved, ...planned])]
      .map((sibling) => ({ sibling, index: siblingIndex(this.session, sibling) ?? Number.NEGATIVE_INFINITY }))
      .filter(({ sibling, index }) => index >= start && rdnLabel(sibling).type === rdnLabel(key).type)
      .sort((a, b) => (b.index - a.index) * by);
    for (const { sibling, index } of shifting) this.move(sibling, sibling.replace(`{${index}}`, `{${index + by}}`));
  }

  private vacate(key: string, { source }: Place): void {
    if (source !== undefined) this.leaving.add(this.schema.dnKey(source));
    this.put(key, { edits: [] });
  }

  private move(dn: string, to: string): void {
    const [from, place] = [this.schema.dnKey(dn), this.placeOf(dn)];
    this.vacate(from, place);
    this.put(to, { ...place, renamed: true });
    if (!this.parents.delete(from)) return;
    for (const [key, below] of [...this.places].filter(([held]) => held.endsWith(`,${from}`))) {
      this.places.delete(key);
      this.put(rebaseDn(key, from, to), below);
    }
  }

  private put(key: string, place: Place): void {
    this.places.set(key, place);
    for (const above of lineage(key).slice(0, -1)) this.parents.add(above);
  }

  private placeOf(dn: string): Place {
    const key = this.schema.dnKey(dn);
    const nearest = lineage(key).findLast((above) => this.places.has(above));
    if (nearest === undefined) return { source: dn, edits: [] };
    const place = this.places.get(nearest) as Place;
    if (nearest === key) return place;
    return { source: place.source === undefined ? undefined : rebaseDn(dn, nearest, place.source), edits: [] };
  }
}
