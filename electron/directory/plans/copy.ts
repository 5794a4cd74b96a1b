import type { CopyOptions } from '../../../shared/ipc/operations';
import { childDn, lineage, rebaseDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { classesOf, parseRdn, renamedEntry } from '../../../shared/model/naming';
import { countEntries } from '../../../shared/model/wording';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Session } from '../../connections/sessions/session';
import { secureCopies } from '../accounts/copied-accounts';
import type { ChangePlan } from '../apply/plan';
import { contentAttributes } from '../entries/present-state';
import { asStored, readEntry } from '../entries/read-entry';
import { findObstaclesToAdds } from '../obstacles/find-obstacles';
import { requireNoObstacles } from '../obstacles/refusal';
import { copyableContent } from './add';
import { relink } from './copy-links';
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
    entries.push(await readEntry(session, dn, contentAttributes(await session.schema()), signal, asStored(session)));
    progress?.(entries.length);
  }
  return { entries, hiding: [], warnings: [] };
}

/** An administered attribute means something only to its own kind of server. */
async function dropForeignSettings(target: Session, copies: readonly Entry[]): Promise<string[]> {
  const schema = await target.schema();
  const dropped = new Set<string>();
  for (const entry of copies) {
    for (const { description, info } of entry.attributes) {
      const there = schema.describe(description);
      if (info.role !== 'administered' || (there.type && isSetByPeople(there))) continue;
      entry.delete(description);
      dropped.add(info.name);
    }
  }
  return dropped.size > 0
    ? [`${target.profile.name} does not take ${[...dropped].join(', ')}, so the copy lacks that.`]
    : [];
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
    ? readSubtrees(source, roots, contentAttributes(schema), options)
    : readAlone(source, roots, options));
  const placeOfCopy = (dn: string): string => {
    const root = lineage(schema.dnKey(dn)).findLast((key) => newRoots.has(key));
    if (root === undefined) throw inputError(`The server answered with ${dn}, which was not asked for.`);
    return rebaseDn(dn, root, newRoots.get(root) as string);
  };
  const places = new Map(entries.map(({ dn }) => [schema.dnKey(dn), placeOfCopy(dn)]));
  const contents = entries.map((read) => {
    const entry = copyableContent(Entry.from(read, schema));
    const partial = entry.attributes.find(({ info }) => info.options.some((option) => option.startsWith('range=')));
    if (partial)
      throw inputError(`Only part of ${partial.info.name} of ${read.dn} could be read, so nothing was copied.`);
    return entry;
  });
  if (source.dialect !== target.session.dialect)
    warnings.push(...(await dropForeignSettings(target.session, contents)));
  const scope = withChildren ? 'sub' : 'base';
  warnings.push(
    ...(await secureCopies({
      source,
      target: target.session,
      copies: contents,
      places: roots.map((base) => ({ base, scope })),
      signal: options.signal,
    })),
  );
  if (options.relink)
    warnings.push(...relink(contents, { places, withChildren, roots: roots.map((dn) => [dn, placeOfCopy(dn)]) }));
  const copies = contents.map((entry) => renamedEntry(entry, places.get(schema.dnKey(entry.dn)) as string));

  if (hiding.length > 0)
    warnings.push(`${nameEntries(hiding)}: what lies below is hidden from you, and is not copied.`);
  if (source.profile.id === target.session.profile.id) warnings.push(...source.dialect.writes.dropUniqueValues(copies));
  const records = copyRecords(copies, schema, target.session);
  requireNoObstacles(records, await findObstaclesToAdds(target.session, records, options.signal));
  const below = entries.length - roots.length;
  return {
    title: `Copy ${nameEntries(roots)}${below > 0 ? ` and ${countEntries(below)} below` : ''} to ${splitDn(parent).rdn || 'the root'}`,
    records,
    warnings: [...warnings, ...(await concerns(source, target.session, copies))],
  };
}
