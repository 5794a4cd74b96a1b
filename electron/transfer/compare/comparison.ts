import type { ComparisonSummary, DifferenceKind } from '../../../shared/ipc/compare';
import { diffEntries } from '../../../shared/model/diff';
import { Entry } from '../../../shared/model/entry';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import { classesOf } from '../../../shared/model/naming';
import { inPositionOrder, splitPosition, withPosition } from '../../../shared/model/ordered-values';
import type { Schema } from '../../../shared/schema/schema';
import { isChangedByPosition } from '../../dialects/any-family';
import type { Dialect } from '../../dialects/interface/dialect';
import { type PackedEntry, unpack } from '../../directory/entries/packed-entry';
import { asServerNeeds } from '../../directory/entries/whole-values';
import { addNamingValues, alignClassNames } from '../entry-shaping';

export interface Difference {
  kind: DifferenceKind;
  key: string;
  before?: PackedEntry;
  after?: PackedEntry;
}

const hasPosition = (value: Uint8Array): boolean => splitPosition(value).position !== undefined;

/** What differs between two sets of entries. Parents stand before their children. */
export class Comparison {
  readonly differences: Difference[] = [];
  readonly summary: ComparisonSummary = {
    counts: { added: 0, removed: 0, changed: 0, replaced: 0, same: 0 },
    notes: [],
  };
  private readonly ignored: Set<string>;

  constructor(
    readonly schema: Schema,
    /** None between two files. */
    readonly dialect: Dialect | undefined,
    ignore: string[],
    private readonly ignoreSecrets: boolean,
  ) {
    this.ignored = new Set(ignore.map((name) => schema.describe(name).typeKey));
  }

  /** Without the attributes that do not count. */
  open(packed: PackedEntry): Entry {
    const entry = Entry.from(unpack(packed), this.schema);
    for (const { description, info, values } of entry.attributes) {
      if (this.ignored.has(info.typeKey) || (info.secret && this.ignoreSecrets)) entry.delete(description);
      else if (!info.type && values.every(hasPosition)) {
        // With no schema to say so, `{n}` on every value is the sign of X-ORDERED.
        const attribute = entry.ensure(description);
        attribute.clear();
        for (const value of inPositionOrder(values).map(withPosition)) attribute.add(value);
      }
    }
    addNamingValues(entry);
    return entry;
  }

  modifications(before: Entry, after: Entry): ModificationItem[] {
    alignClassNames(before, after);
    const replaced = new Set<string>();
    return asServerNeeds(this.dialect, before, diffEntries(before, after)).flatMap((item) => {
      const { description } = item.attribute;
      const info = this.schema.describe(description);
      if (info.type || !before.get(description) || isChangedByPosition(info)) return [item];
      // An attribute that is not known here may have no equality rule, without which single values cannot change.
      if (replaced.has(description)) return [];
      replaced.add(description);
      return [modification('replace', description, after.get(description)?.values)];
    });
  }

  kindOf(before?: PackedEntry, after?: PackedEntry): DifferenceKind | 'same' {
    if (!before || !after) return before ? 'removed' : 'added';
    if (before.packed === after.packed) return 'same';
    const [old, wanted] = [this.open(before), this.open(after)];
    if (this.modifications(old, wanted).length === 0) return 'same';
    const [oldClass, newClass] = [old, wanted].map((entry) => this.structuralClasses(entry));
    return oldClass && newClass && oldClass !== newClass ? 'replaced' : 'changed';
  }

  private structuralClasses(entry: Entry): string {
    const classes = this.schema.classAncestry(classesOf(entry));
    return classes
      .flatMap(({ kind, oid }) => (kind === 'structural' ? [oid] : []))
      .sort()
      .join();
  }
}
