import { WITHOUT_SCHEMA } from './dn-matcher';
import { type ChangeRecord, resultingDn } from './modification';

export const distinctEntries = (items: readonly { dn: string }[], names = WITHOUT_SCHEMA): number =>
  new Set(items.map(({ dn }) => names.key(dn))).size;

/** How many entries each type of change reaches. An entry counts once for a type, under whatever names it has. */
export class EntryCounts {
  readonly byType: Record<ChangeRecord['type'], number> = { add: 0, delete: 0, modify: 0, moddn: 0 };
  private readonly counted = { modify: new Set<string>(), moddn: new Set<string>() };

  constructor(
    records: readonly ChangeRecord[] = [],
    private readonly names = WITHOUT_SCHEMA,
  ) {
    for (const record of records) this.count(record);
  }

  count(record: ChangeRecord): void {
    if (record.type === 'add') return void this.byType.add++;
    const key = this.names.key(record.dn);
    if (record.type === 'delete' || !this.counted[record.type].has(key)) this.byType[record.type]++;
    if (record.type !== 'delete') this.counted[record.type].add(key);
    if (record.type === 'modify') return;
    // The old name is free for another entry.
    for (const keys of Object.values(this.counted))
      if (keys.delete(key) && record.type === 'moddn') keys.add(this.names.key(resultingDn(record)));
  }
}
