import { DESCRIPTOR, Right } from '../../../shared/access/security-descriptor';
import { mapPipelined } from '../../../shared/model/batches';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Schema } from '../../../shared/schema/schema';
import type { Obstacle } from '../interface/obstacles';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';
import { lackedBySchema, notAllowed } from '../standard/obstacles';
import { firstText, isTrue } from '../standard/values';
import { isRefused, isRefusedInNew } from './access-check';
import { daclOf, ONLY_DACL } from './descriptors';
import { type DomainFacts, readDomainFacts, sidOf } from './domain-facts';
import { takenLogonNames } from './new-accounts';

// What keeps an entry from coming to lie under a parent, by an add or by a move.

const CHILD_CLASSES = 'allowedChildClasses';

/** The most specific class that is not auxiliary. */
export function classOf(schema: Schema, entry: SerializedEntry): string {
  const classes = textsOf(entry, 'objectClass').filter((name) => schema.objectClasses.get(name)?.kind !== 'auxiliary');
  const depth = (name: string): number => schema.classAncestry([name]).length;
  return classes.toSorted((a, b) => depth(a) - depth(b)).at(-1) ?? 'top';
}

/** By DN key. */
export async function readParents(server: Server, dns: string[]): Promise<Map<string, SerializedEntry | undefined>> {
  const schema = await server.schema();
  const read = (dn: string): Promise<SerializedEntry | undefined> =>
    server.read(dn, [CHILD_CLASSES, DESCRIPTOR, 'objectSid'], [ONLY_DACL]).catch(unlessRefused);
  const distinct = new Map(dns.map((dn) => [schema.dnKey(dn), dn]));
  return new Map(await mapPipelined([...distinct], async ([key, dn]) => [key, await read(dn)] as const));
}

export function misplaced(
  index: number,
  name: string,
  parent: SerializedEntry | undefined,
  facts: DomainFacts,
): Obstacle | undefined {
  const allowed = parent ? textsOf(parent, CHILD_CLASSES).map((one) => one.toLowerCase()) : [];
  const definition = facts.definition(name);
  // The list leaves out the classes that only the system makes.
  if (allowed.length === 0 || allowed.includes(name.toLowerCase()) || !definition || isTrue(definition, 'systemOnly'))
    return undefined;
  const cause = `The new parent cannot hold an entry of the class ${name}`;
  return { index, code: ResultCode.namingViolation, cause, advice: 'Choose another parent.' };
}

export async function obstaclesToAdds(server: Server, adds: readonly Add[], signal?: AbortSignal): Promise<Obstacle[]> {
  const schema = await server.schema();
  const made = new Map(adds.map((add) => [schema.dnKey(add.dn), classOf(schema, add)]));
  const outside = adds.map(({ dn }) => parentDn(dn)).filter((dn) => !made.has(schema.dnKey(dn)));
  const [facts, parents, taken] = await Promise.all([
    readDomainFacts(server, [...made.values()], signal),
    readParents(server, outside),
    takenLogonNames(server, adds, signal),
  ]);
  const refusals = adds.flatMap(({ dn }, index): Obstacle | [] => {
    const key = schema.dnKey(dn);
    const [name = '', madeParent] = [made.get(key), made.get(parentDn(key))];
    if (isTrue(facts.definition(name), 'systemOnly')) {
      const cause = `Only the system makes entries of the class ${name}`;
      return { index, code: ResultCode.unwillingToPerform, cause, advice: 'Leave them out.' };
    }
    const above = parents.get(lineage(key).findLast((one) => parents.has(one)) ?? '');
    const [aces, types] = [daclOf(above), facts.guids(name)];
    if (madeParent === undefined) {
      const isDenied = isRefused(aces, facts.token, { right: Right.createChild, types, self: sidOf(above) });
      return misplaced(index, name, above, facts) ?? (isDenied ? notAllowed(index, 'add') : []);
    }
    const defaults = firstText(facts.definition(madeParent), 'defaultSecurityDescriptor');
    const isDenied = aces && types && defaults && isRefusedInNew(aces, defaults, facts.token, types);
    return isDenied ? notAllowed(index, 'add') : [];
  });
  const code = ResultCode.noSuchAttribute;
  return [
    ...(schema.objectClasses.get('classSchema') ? lackedBySchema(schema, adds, [code, code]) : []),
    ...refusals,
    ...taken.map(({ record, code, message }) => ({
      index: adds.indexOf(record as Add),
      code,
      cause: message.replace(/\.$/, ''),
    })),
  ];
}
