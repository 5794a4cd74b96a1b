import type { Entry } from '../model/entry';
import { classesOf, namingValues } from '../model/naming';
import type { ObjectClass } from './elements';
import { isSetByPeople } from './role';
import type { Schema } from './schema';
import { syntaxProblem } from './syntax-checks';

export { syntaxProblem };

export interface SchemaProblem {
  kind: 'missing' | 'not-allowed' | 'unknown' | 'single-value' | 'syntax' | 'class' | 'naming';
  /** The attribute that has the problem, or that is missing. */
  description: string;
  message: string;
}

const problem = (kind: SchemaProblem['kind'], description: string, message: string): SchemaProblem => ({
  kind,
  description,
  message,
});

/** Those that no other of them inherits from. */
function structuralClasses(names: string[], schema: Schema): ObjectClass[] {
  const structural = schema.classAncestry(names).filter(({ kind }) => kind === 'structural');
  const inherited = new Set(schema.classAncestry(structural.flatMap(({ superiors }) => superiors)));
  return structural.filter((objectClass) => !inherited.has(objectClass));
}

function classProblems(names: string[], schema: Schema): SchemaProblem[] {
  const about = (message: string): SchemaProblem[] => [problem('class', 'objectClass', message)];
  const unknown = names.filter((name) => !schema.objectClasses.get(name));
  if (unknown.length > 0) return unknown.flatMap((name) => about(`The schema has no class ${name}.`));
  const [first, second] = structuralClasses(names, schema);
  if (!first) return about('The entry needs a structural class.');
  return second ? about(`${first.name} and ${second.name} are both structural, and an entry has only one.`) : [];
}

/** What follows from an entry's classes alone. */
interface ClassRules extends ReturnType<Schema['attributesOf']> {
  classes: ObjectClass[];
  allowsAny: boolean;
  problems: SchemaProblem[];
}

const MOST_KEPT_RULES = 1000;
/** An import has many entries and few sets of classes. */
const keptRules = new WeakMap<Schema, Map<string, ClassRules>>();

function rulesFor(names: string[], schema: Schema): ClassRules {
  const kept = keptRules.get(schema) ?? new Map<string, ClassRules>();
  const key = JSON.stringify(names);
  const rules = kept.get(key) ?? {
    ...schema.attributesOf(names),
    classes: schema.classAncestry(names),
    allowsAny: names.some((name) => !schema.objectClasses.get(name) || /^extensibleObject$/i.test(name)),
    problems: classProblems(names, schema),
  };
  if (kept.size < MOST_KEPT_RULES) keptRules.set(schema, kept.set(key, rules));
  return rules;
}

/** What a server that follows the schema would refuse (RFC 4512 sections 2.4 and 2.5). Advice only: servers differ. */
export function validateEntry(entry: Entry): SchemaProblem[] {
  const { schema } = entry;
  const rules = rulesFor(classesOf(entry), schema);
  const { classes, must, may, allowsAny } = rules;
  const present = entry.attributes.filter(({ size }) => size > 0);
  const held = new Set(present.map(({ info }) => info.typeKey));

  const problems = [...rules.problems];
  for (const key of must) {
    const info = schema.describe(key);
    const { name } = info;
    // A server may list as required what it fills in itself.
    if (held.has(key) || !isSetByPeople(info)) continue;
    const owner = classes.find((candidate) => candidate.must.some((type) => schema.describe(type).typeKey === key));
    problems.push(problem('missing', name, `${name} is required${owner ? ` by ${owner.name}` : ''}.`));
  }
  for (const { description, info, values } of present) {
    if (!info.type) problems.push(problem('unknown', description, `The schema has no attribute ${info.name}.`));
    else if (!allowsAny && !info.operational && !must.has(info.typeKey) && !may.has(info.typeKey))
      problems.push(problem('not-allowed', description, `No class of this entry allows ${info.name}.`));
    if (info.singleValue && values.length > 1)
      problems.push(problem('single-value', description, `${description} takes only one value.`));
    for (const value of values) {
      const message = syntaxProblem(info, value);
      if (message) problems.push(problem('syntax', description, message));
    }
  }
  return problems;
}

/** What a modify request may not do, although the result would be a sound entry. */
function changeProblems(base: Entry, edited: Entry): SchemaProblem[] {
  const problems = namingValues(base.dn)
    .filter(({ type, value }) => base.get(type)?.contains(value) && !edited.get(type)?.contains(value))
    .map(({ type }) =>
      problem('naming', type, `This value of ${type} names the entry. Rename the entry to change it.`),
    );
  const [[before], [after, another]] = [base, edited].map((entry) =>
    structuralClasses(classesOf(entry), base.schema),
  ) as [ObjectClass[], ObjectClass[]];
  if (before && after && !another && before !== after)
    problems.push(
      problem('class', 'objectClass', `The structural class would change from ${before.name} to ${after.name}.`),
    );
  return problems;
}

/** The problems that an edit brings. What the server has accepted before, or hides from this user, is none. */
export function newProblems(base: Entry, edited: Entry): SchemaProblem[] {
  const known = validateEntry(base).map(({ message }) => message);
  const fresh = validateEntry(edited).filter(({ message }) => {
    const index = known.indexOf(message);
    if (index >= 0) known.splice(index, 1);
    return index < 0;
  });
  return [...new Map([...changeProblems(base, edited), ...fresh].map((found) => [found.message, found])).values()];
}
