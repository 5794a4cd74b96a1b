import { toBytes } from '../../../shared/model/bytes';
import { isWithin } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { resultingDn } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Attempt, Obstacle, ObstacleDialect } from '../interface/obstacles';
import type { Server } from '../interface/server';
import { isConfigDn } from '../settings';
import { acrossDatabases, actionOf, lackedBySchema, notAllowed, withSettledRights } from '../standard/obstacles';
import { firstText } from '../standard/values';
import { ds389Restore } from './restore';
import { takenValues } from './uniqueness';

const GET_EFFECTIVE_RIGHTS = '1.3.6.1.4.1.42.2.27.9.5.2';
const [MANAGES, MANAGED_BY] = ['mepManagedEntry', 'mepManagedBy'];
const SCHEMA_CHECK = 'nsslapd-schemacheck';

/** By Get Effective Rights. It does not tell of the new place, so only the rights on the entry itself count. */
function lacksRight({ record, entry }: Attempt): boolean {
  const rights = firstText(entry, 'entryLevelRights');
  if (rights === undefined || !/^(none|[vadn]+)$/.test(rights)) return false;
  if (record.type === 'delete') return !rights.includes('d');
  // A new name or place needs the right to write the naming attribute.
  const byAttribute = firstText(entry, 'attributeLevelRights')?.split(',') ?? [];
  const naming = `${record.newRdn.split('=')[0]?.trim().toLowerCase()}:`;
  const own = byAttribute.map((part) => part.trim()).find((part) => part.toLowerCase().startsWith(naming));
  return own !== undefined && !/w/i.test(own.slice(naming.length)) && !rights.replace('none', '').includes('n');
}

function isManaged(entry: SerializedEntry): boolean {
  return textsOf(entry, 'objectClass').some((name) => name.toLowerCase() === MANAGES.toLowerCase());
}

function managed({ index, entry }: Attempt): Obstacle {
  const origin = firstText(entry, MANAGED_BY);
  return {
    index,
    code: ResultCode.unwillingToPerform,
    cause: 'The server manages this for another entry',
    detail: origin && `for ${origin}`,
    advice: 'It goes when that entry is deleted.',
  };
}

function leavesDatabase({ info }: Server, { record }: Attempt): boolean {
  const [from, to] = [record.dn, resultingDn(record)].map((dn) => info.bases.find((base) => isWithin(dn, base)));
  return from !== undefined && to !== undefined && from !== to;
}

export const ds389Obstacles: ObstacleDialect = {
  async reading(server) {
    const identity = server.identity();
    const value = toBytes(`dn:${identity}`);
    return {
      attributes: [MANAGES, MANAGED_BY, 'cn', 'uid', 'ou'],
      controls: identity ? [{ oid: GET_EFFECTIVE_RIGHTS, critical: false, value }] : [],
    };
  },
  async ofAttempts(server, course) {
    const schema = await server.schema();
    const settled = new Set(withSettledRights(course, schema, server.identity()));
    // An edit may have cut the tie to the origin.
    const edited = new Set(course.edits.map(({ key }) => key));
    const tied = course.attempts.filter(({ entry }) => isManaged(entry) && !edited.has(schema.dnKey(entry.dn)));
    // The plug-in stands aside for the Directory Manager.
    const isManager = tied.length > 0 && (await ds389Restore.standing(server, '')).readsAll;
    const held = new Set(isManager ? [] : tied);
    return course.attempts.flatMap((attempt) => {
      if (leavesDatabase(server, attempt)) return acrossDatabases(attempt.index);
      if (settled.has(attempt) && lacksRight(attempt)) return notAllowed(attempt.index, actionOf(attempt));
      return held.has(attempt) ? managed(attempt) : [];
    });
  },
  async ofAdds(server, adds, signal) {
    if (adds.some(({ dn }) => isConfigDn(dn))) return [];
    const [schema, settings] = await Promise.all([
      server.schema(),
      server.read('cn=config', [SCHEMA_CHECK]).catch(unlessRefused),
    ]);
    const isChecked = !!schema.objectClasses.get('nsContainer') && firstText(settings, SCHEMA_CHECK) !== 'off';
    const code = ResultCode.objectClassViolation;
    return [
      ...(isChecked ? lackedBySchema(schema, adds, [code, code]) : []),
      ...(await takenValues(server, adds, signal)),
    ];
  },
  deleteOrder: {
    attributes: [MANAGES],
    goingFirst: (entries) => entries.filter((entry) => firstText(entry, MANAGES) !== undefined),
  },
};
