import { mapPipelined } from '../../../shared/model/batches';
import { toText } from '../../../shared/model/bytes';
import { textsOf } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import { resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Attempt, Obstacle, ObstacleDialect } from '../interface/obstacles';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';
import { isConfigDn } from '../settings';
import {
  acrossDatabases,
  actionOf,
  notAllowed,
  standardObstacles,
  valueTaken,
  withSettledRights,
} from '../standard/obstacles';
import { isRootDn } from './restore';

// Each write is rehearsed with the no-op control. slapd looks at rights before it looks for children, and at values
// before it looks for the parent, so an entry can be asked about ahead of its turn.

const BAD_CONTENT: (number | undefined)[] = [
  ResultCode.undefinedAttributeType,
  ResultCode.constraintViolation,
  ResultCode.invalidAttributeSyntax,
  ResultCode.invalidDNSyntax,
  ResultCode.namingViolation,
  ResultCode.objectClassViolation,
];

function keepsNamingTypes({ record }: Attempt): boolean {
  const typesOf = (dn: string): string[] => namingValues(dn).map(({ type }) => type.toLowerCase());
  return typesOf(resultingDn(record)).every((type) => typesOf(record.dn).includes(type));
}

/** No rule binds a root DN, but even it cannot move an entry out of its database. */
async function worthAsking(server: Server, attempts: Attempt[]): Promise<Attempt[]> {
  const samples = new Map(attempts.map(({ record }) => [server.contextOf(record.dn), record.dn]));
  const ruled = new Set<string>();
  for (const [context, dn] of samples) if (await isRootDn(server, dn)) ruled.add(context);
  return attempts.filter(({ record }) => {
    const context = server.contextOf(record.dn);
    return !ruled.has(context) || context !== server.contextOf(resultingDn(record));
  });
}

function contentObstacle(index: number, { code = 0, diagnostic, message }: Failure): Obstacle {
  if (/unique/.test(diagnostic ?? '')) return valueTaken(index, /\(.*\)/.exec(diagnostic ?? '')?.[0]);
  const cause = `The server refuses the content (${diagnostic || message})`;
  return { index, code, cause, advice: 'Change the values or the schema, or leave out such entries.' };
}

/** The constraint overlay can demand that a value names an entry, which may be one of those still to add. */
function mayBeMetLater(add: Add, { diagnostic = '' }: Failure, coming: ReadonlySet<string>): boolean {
  const name = /breaks constraint on (\S+)/.exec(diagnostic)?.[1];
  return !!name && textsOf(add, name).some((text) => coming.has(text.toLowerCase()));
}

export const openLdapObstacles: ObstacleDialect = {
  ...standardObstacles,
  async ofAttempts(server, course) {
    const settled = withSettledRights(course, await server.schema(), server.identity()).filter(keepsNamingTypes);
    const found = await mapPipelined(await worthAsking(server, settled), async (attempt) => {
      course.signal?.throwIfAborted();
      const code = (await server.rehearse(attempt.record))?.code;
      if (code === ResultCode.affectsMultipleDSAs) return acrossDatabases(attempt.index);
      return code === ResultCode.insufficientAccessRights ? notAllowed(attempt.index, actionOf(attempt)) : [];
    });
    return found.flat();
  },
  async ofAdds(server, adds, signal) {
    const names = adds.flatMap(({ dn }) => [dn, ...namingValues(dn).map(({ value }) => toText(value))]);
    const coming = new Set(names.map((name) => name.toLowerCase()));
    const found = await mapPipelined([...adds.entries()], async ([index, add]) => {
      signal?.throwIfAborted();
      const answer = isConfigDn(add.dn) ? undefined : await server.rehearse(add);
      const isBad = answer && BAD_CONTENT.includes(answer.code) && !mayBeMetLater(add, answer, coming);
      return isBad ? contentObstacle(index, answer) : [];
    });
    return found.flat();
  },
};
