import type { Entry } from '../../../shared/model/entry';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import { withPosition } from '../../../shared/model/ordered-values';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { isChangedByPosition } from '../../dialects/any-family';
import type { Dialect } from '../../dialects/interface/dialect';
import { changesByAttribute, predict, valuesIn } from './attribute-change';

/** Deletes and adds in an X-ORDERED list read back right, and can leave the running server on the old list. */
export function isReplacedWhole(dialect: Dialect | undefined, dn: string, info: AttributeInfo): boolean {
  return info.ordering === 'values' ? !isChangedByPosition(info) : !!dialect?.writes.needsReplace?.(dn, info);
}

/**
 * The same change to `before`, with one `replace` for each attribute that the server needs whole. It is for what Larch
 * works out from an entry that it has read. What users write themselves is sent as written.
 */
export function asServerNeeds(
  dialect: Dialect | undefined,
  before: Entry,
  modifications: ModificationItem[],
): ModificationItem[] {
  const { dn, schema } = before;
  const isWhole = ({ attribute }: ModificationItem): boolean =>
    isReplacedWhole(dialect, dn, schema.describe(attribute.description));
  if (!modifications.some(isWhole)) return modifications;
  return changesByAttribute(modifications, schema).flatMap((change) => {
    const { description, info } = change;
    const after = isReplacedWhole(dialect, dn, info) && predict(change, schema, valuesIn(before, description));
    if (!after) return change.modifications;
    // A setting that is not set may be shown with an empty value, which cannot be written.
    const values = info.ordering === 'values' ? after.map(withPosition) : after.filter(({ length }) => length > 0);
    return modification('replace', description, values);
  });
}
