import { isProtected } from '../../../shared/access/deletion-protection';
import { type Ace, DESCRIPTOR, Right } from '../../../shared/access/security-descriptor';
import { mapPipelined } from '../../../shared/model/batches';
import { lineage } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import { attributesOf, resultingDn, writtenBy } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Schema } from '../../../shared/schema/schema';
import type { Attempt, Course, Edit, Obstacle, ObstacleDialect } from '../interface/obstacles';
import type { Server } from '../interface/server';
import { acrossDatabases, actionOf, notAllowed } from '../standard/obstacles';
import { names } from '../standard/values';
import { isRefused } from './access-check';
import { daclOf, isDescriptor, ONLY_DACL } from './descriptors';
import { type DomainFacts, readDomainFacts, sidOf } from './domain-facts';
import { partitionOf } from './partitions';
import { classOf, misplaced, obstaclesToAdds, readParents } from './placing';
import { PRIMARY, primaryMembersAmong, stillPrimary } from './primary-members';
import { adProtection } from './protection';
import { builtInObstacle, systemObstacle } from './system-objects';

const PROTECTED = 'Protected from accidental deletion';

interface Judging {
  schema: Schema;
  facts: DomainFacts;
  /** By DN key: the records that write its descriptor. */
  rewrites: Map<string | undefined, Edit[]>;
}

const namingType = (dn: string): string => namingValues(dn)[0]?.type ?? 'cn';

function rightsObstacle({ schema, facts, rewrites }: Judging, attempt: Attempt): Obstacle | undefined {
  const { index, entry, parent, newParent, record, changesParent, isWholeTree } = attempt;
  const lastRewrite = (key: string): Edit | undefined => rewrites.get(key)?.findLast((edit) => edit.index < index);
  const aclOf = (holder?: SerializedEntry): Ace[] | undefined => {
    const rewrite = holder && lastRewrite(schema.dnKey(holder.dn));
    return daclOf(rewrite ? { attributes: writtenBy(rewrite.record) } : holder);
  };
  const ownClass = classOf(schema, entry);
  const refuses = (holder: SerializedEntry | undefined, right: number, ...attributes: string[]): boolean =>
    !!holder &&
    isRefused(aclOf(holder), facts.token, {
      right,
      types: facts.guids(ownClass, ...attributes),
      self: sidOf(holder),
      ownAcesOnly: attempt.isDisplaced || (rewrites.size > 0 && lineage(schema.dnKey(holder.dn)).some(lastRewrite)),
    });
  const action = actionOf(attempt);
  const isMarked = action !== 'rename' && isProtected(aclOf(entry) ?? []);
  const isHeld = isWholeTree
    ? refuses(entry, Right.deleteTree)
    : action !== 'rename' && refuses(entry, Right.delete) && refuses(parent, Right.deleteChild);
  if (isHeld && isMarked) {
    const advice = 'Use “Lift protection” on each first.';
    return { index, code: ResultCode.insufficientAccessRights, cause: PROTECTED, advice };
  }
  const isUnwritable =
    record.type === 'moddn' &&
    ['name', namingType(record.dn)].some((name) => refuses(entry, Right.writeProperty, name));
  if (isHeld || isUnwritable || (changesParent && refuses(newParent, Right.createChild)))
    return notAllowed(index, action);
  const cause = `${PROTECTED}, but the permissions of the parent let you ${action} it all the same`;
  return isMarked && aclOf(parent) ? { index, code: ResultCode.success, cause } : undefined;
}

async function ofAttempts(server: Server, course: Course): Promise<Obstacle[]> {
  const { attempts, edits, signal } = course;
  const schema = await server.schema();
  const wanted = attempts.flatMap(({ entry }) => [classOf(schema, entry), namingType(entry.dn)]);
  const moves = attempts.filter(({ changesParent }) => changesParent);
  const [facts, newParents, primary] = await Promise.all([
    readDomainFacts(server, ['name', ...wanted], signal),
    readParents(
      server,
      moves.flatMap(({ newParent }) => newParent?.dn ?? []),
    ),
    stillPrimary(server, course),
  ]);
  const rewriting = edits.filter(({ record }) => attributesOf(record).some((one) => isDescriptor(one.description)));
  const rewrites: Judging['rewrites'] = new Map();
  for (const edit of rewriting) rewrites.set(edit.key, [...(rewrites.get(edit.key) ?? []), edit]);
  const crossing = await mapPipelined(moves, async ({ index, record, newParent }) => {
    const [from, to] = [await partitionOf(server, record.dn), await partitionOf(server, resultingDn(record))];
    return newParent && from !== to ? acrossDatabases(index) : [];
  });
  const found = attempts.flatMap((attempt) => {
    const { index, entry, newParent } = attempt;
    return [
      newParent && misplaced(index, classOf(schema, entry), newParents.get(schema.dnKey(newParent.dn)), facts),
      systemObstacle(attempt, facts.rootDse),
      rightsObstacle({ schema, facts, rewrites }, attempt),
      builtInObstacle(attempt),
    ].filter((obstacle) => obstacle !== undefined);
  });
  return [...found, ...crossing.flat(), ...primary];
}

export const adObstacles: ObstacleDialect = {
  reading: async () => ({
    attributes: [DESCRIPTOR, ...names('objectSid systemFlags instanceType isCriticalSystemObject dNSHostName')],
    controls: [ONLY_DACL],
  }),
  ofAttempts,
  ofAdds: obstaclesToAdds,
  deleteOrder: { attributes: ['objectSid', PRIMARY], goingFirst: primaryMembersAmong },
  protection: adProtection,
};
