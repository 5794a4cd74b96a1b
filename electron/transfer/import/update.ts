import { toText } from '../../../shared/model/bytes';
import { diffEntries } from '../../../shared/model/diff';
import type { Entry } from '../../../shared/model/entry';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Dialect } from '../../dialects/interface/dialect';
import { sameValues, valuesIn } from '../../directory/entries/attribute-change';
import { addNamingValues, alignClassNames } from '../entry-shaping';

export interface UpdateRules {
  /** Asked of each attribute that the server's entry has and the file's lacks. */
  mayRemove(info: AttributeInfo): boolean;
  /** The file's classes are a minimum: the user gave one list for all rows. */
  keepClasses: boolean;
}

/** The least that gives `held` the values of `given`. */
export function updateFor(held: Entry, given: Entry, { mayRemove, keepClasses }: UpdateRules): ModificationItem[] {
  const wanted = given.clone();
  for (const attribute of held.attributes) {
    if (!given.get(attribute.description) && !mayRemove(attribute.info)) wanted.put(attribute);
  }
  const classes = given.get('objectClass') && wanted.get('objectClass');
  if (classes) {
    // Some servers add the superclasses, and will not part with them.
    const implied = held.schema.classAncestry(classes.values.map(toText));
    for (const name of held.get('objectClass')?.values ?? []) {
      const objectClass = held.schema.objectClasses.get(toText(name));
      if (keepClasses || (objectClass && implied.includes(objectClass))) classes.add(name);
    }
    alignClassNames(held, wanted);
  }
  addNamingValues(wanted);
  // A password that cannot be read may well be there, and adding would leave the old one valid.
  return diffEntries(held, wanted).map((item) => {
    const { description, values } = item.attribute;
    return held.schema.describe(description).secret && !held.get(description)
      ? modification('replace', description, values)
      : item;
  });
}

/**
 * For the attributes that an add would have given, and that are the server's once the entry exists. A few take a value
 * even so. The names of the others are added to `fixed` if they differ.
 */
export function updateOfGiven(
  { writes }: Dialect,
  read: Entry,
  given: Entry,
  { setsPassword, fixed }: { setsPassword: boolean; fixed: Set<string> },
): ModificationItem[] {
  return given.attributes.flatMap(({ description, info, values }) => {
    if (isSetByPeople(info)) return [];
    const held = valuesIn(read, description);
    const writeBack = writes.writeBack(info);
    if (!writeBack && !sameValues(info, held, values)) fixed.add(info.name);
    const [now, wanted] = [held, values].map(([value]) => value && writeBack?.(toText(value)));
    return wanted !== undefined && (setsPassword || now !== wanted) ? modification('replace', description, values) : [];
  });
}
