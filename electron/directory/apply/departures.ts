import { toText } from '../../../shared/model/bytes';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { namingValues } from '../../../shared/model/naming';
import type { Dialect } from '../../dialects/interface/dialect';
import { isConfigDn } from '../../dialects/settings';
import { sameValues, type Values, valuesIn } from '../entries/attribute-change';
import { contentOf, differences } from '../entries/present-state';

function comparableClasses({ writes }: Dialect, entry: Entry): string {
  const named = valuesIn(entry, 'objectClass')
    .map(toText)
    .filter((name) => !writes.addsClass(name));
  const classes = entry.schema.classAncestry(['top', ...named]);
  return [...new Set(classes.map(({ name }) => name))].sort().join();
}

/**
 * The attributes in which an entry departs from the add that made it, leaving aside what servers do to any new
 * entry: they hash passwords, and fill in superclasses, the naming value and defaults.
 */
export function departures(dialect: Dialect, added: SerializedEntry, present: Entry): string[] {
  const { schema } = present;
  const sent = contentOf(Entry.from(added, schema));
  const naming = [added.dn, present.dn].flatMap(namingValues);
  return differences(sent, contentOf(present)).filter((description) => {
    const info = schema.describe(description);
    if (info.typeKey === 'objectclass')
      return comparableClasses(dialect, sent) !== comparableClasses(dialect, present) && !isConfigDn(added.dn);
    if (info.secret || info.ordering === 'siblings') return false;
    const names = naming.filter(({ type }) => schema.describe(type).key === info.key);
    const unnamed = (values: Values): Values =>
      values.filter((held) => !names.some(({ value }) => info.matchKey(value) === info.matchKey(held)));
    const mine = valuesIn(sent, description);
    if (sameValues(info, unnamed(mine), unnamed(valuesIn(present, description)))) return false;
    return mine.length > 0 || !dialect.writes.fillsIn(info);
  });
}
