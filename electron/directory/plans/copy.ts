import type { CopyOptions } from '../../../shared/ipc/operations';
import { Attribute } from '../../../shared/model/attribute';
import { toBytes, toText } from '../../../shared/model/bytes';
import { childDn, lineage, rebaseDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { holdsDns } from '../../../shared/model/matching';
import { classesOf, parseRdn, renamedEntry } from '../../../shared/model/naming';
import { countEntries } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { hiddenLocks } from '../accounts/hidden-locks';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import { findObstaclesToAdds } from '../obstacles/find-obstacles';
import { requireNoObstacles } from '../obstacles/refusal';
import { COPIED_ATTRIBUTES, copyableContent } from './add';
import { copyRecords } from './copy-records';
import { requireFreeNames, requireParent } from './destination';
import { nameEntries, readSubtrees, type Subtrees, topmost, type WorkOptions } from './subtree';

async function readAlone(
  session: Session,
  dns: readonly string[],
  { signal, progress }: WorkOptions,
): Promise<Subtrees> {
  const entries: SerializedEntry[] = [];
  for (const dn of dns) {
    entries.push(await readEntry(session, dn, COPIED_ATTRIBUTES, signal));
    progress?.(entries.length);
  }
  return { entries, hiding: [], warnings: [] };
}

function relink(entry: Entry, copies: ReadonlyMap<string, string>): void {
  for (const { description, info, values } of entry.attributes) {
    if (!holdsDns(info)) continue;
    const relinked = values.map((value) => {
      const copy = copies.get(entry.schema.dnKey(toText(value)));
      return copy === undefined ? value : toBytes(copy);
    });
    // A group may have named both an original and the place of its copy.
    const attribute = entry.put(new Attribute(description, info));
    for (const value of relinked) attribute.add(value);
  }
}

async function concerns(source: Session, target: Session, copies: readonly Entry[]): Promise<string[]> {
  if (source === target) {
    return copies.some((entry) => entry.get('uidNumber')) ? ['The copy has the same uidNumber as the original.'] : [];
  }
  const { objectClasses, attributeTypes } = await target.schema();
  const unknown = new Set(
    copies.flatMap((entry) => [
      ...classesOf(entry).filter((name) => !objectClasses.get(name)),
      ...entry.attributes.map(({ info }) => info.name).filter((name) => !attributeTypes.get(name)),
    ]),
  );
  return unknown.size > 0 ? [`The schema of ${target.profile.name} lacks ${[...unknown].join(', ')}.`] : [];
}

/** A plan for the target's connection, which may be the source's. */
export async function planCopy(
  source: Session,
  dns: readonly string[],
  target: { session: Session; parent: string },
  options: CopyOptions & WorkOptions,
): Promise<ChangePlan> {
  const { newRdn, withChildren } = options;
  const schema = await source.schema();
  const roots = withChildren ? topmost(dns, schema.names) : dns;
  if (newRdn !== undefined && roots.length > 1) throw inputError('Only the copy of one entry can get a new name.');
  if (newRdn !== undefined) parseRdn(newRdn);
  const parent = await requireParent(target.session, target.parent, newRdn);
  const newRoots = new Map(roots.map((dn) => [schema.dnKey(dn), childDn(newRdn ?? splitDn(dn).rdn, parent)]));
  await requireFreeNames(target.session, [...newRoots.values()], options);

  const { entries, hiding, warnings } = await (withChildren
    ? readSubtrees(source, roots, COPIED_ATTRIBUTES, options)
    : readAlone(source, roots, options));
  const placeOfCopy = (dn: string): string => {
    const root = lineage(schema.dnKey(dn)).findLast((key) => newRoots.has(key));
    if (root === undefined) throw inputError(`The server answered with ${dn}, which was not asked for.`);
    return rebaseDn(dn, root, newRoots.get(root) as string);
  };
  const places = new Map(entries.map(({ dn }) => [schema.dnKey(dn), placeOfCopy(dn)]));
  const copies = entries.map((read) => {
    const entry = copyableContent(Entry.from(read, schema));
    const partial = entry.attributes.find(({ info }) => info.options.some((option) => option.startsWith('range=')));
    if (partial)
      throw inputError(`Only part of ${partial.info.name} of ${read.dn} could be read, so nothing was copied.`);
    if (options.relink) relink(entry, places);
    return renamedEntry(entry, places.get(schema.dnKey(read.dn)) as string);
  });

  if (hiding.length > 0)
    warnings.push(`${nameEntries(hiding)}: what lies below is hidden from you, and is not copied.`);
  if (source.profile.id === target.session.profile.id) warnings.push(...source.dialect.writes.dropUniqueValues(copies));
  const locks = await hiddenLocks(
    source,
    roots.map((base) => ({ base, scope: withChildren ? 'sub' : 'base' })),
    options.signal,
  );
  if (locks) warnings.push(`${locks} A copy is not, and keeps the password.`);
  const records = copyRecords(copies, schema, target.session);
  requireNoObstacles(records, await findObstaclesToAdds(target.session, records, options.signal));
  const below = entries.length - roots.length;
  return {
    title: `Copy ${nameEntries(roots)}${below > 0 ? ` and ${countEntries(below)} below` : ''} to ${splitDn(parent).rdn || 'the root'}`,
    records,
    warnings: [...warnings, ...(await concerns(source, target.session, copies))],
  };
}
