import { lineage, parentDn } from '../../../shared/model/dn-path';
import { textsOf } from '../../../shared/model/entry';
import { attributesOf, resultingDn } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Schema } from '../../../shared/schema/schema';
import type { Attempt, Course, Obstacle, ObstacleDialect } from '../interface/obstacles';
import type { Add } from '../interface/writes';
import { isConfigDn } from '../settings';

export function notAllowed(index: number, action: 'delete' | 'move' | 'rename' | 'add'): Obstacle {
  return {
    index,
    code: ResultCode.insufficientAccessRights,
    cause: `You lack the right to ${action}`,
    advice: 'Bind as someone who has it.',
  };
}

export function actionOf({ record, changesParent }: Attempt): 'delete' | 'move' | 'rename' {
  return record.type === 'delete' ? 'delete' : changesParent ? 'move' : 'rename';
}

export function acrossDatabases(index: number): Obstacle {
  return {
    index,
    code: ResultCode.affectsMultipleDSAs,
    cause: 'The new parent is in another database',
    advice: 'Copy, and then delete the original.',
  };
}

export function valueTaken(index: number, detail?: string): Obstacle {
  return {
    index,
    code: ResultCode.constraintViolation,
    cause: 'A value must be unique, and another entry has it',
    detail,
    advice: 'Leave out such entries, or make them with New entry like this one.',
  };
}

/**
 * The attempts for which today's rights still hold when their turn comes. Access rules can turn on the server's
 * settings, on any link, and on the values of the account, the entry and those above it.
 */
export function withSettledRights({ attempts, edits }: Course, schema: Schema, identity = ''): Attempt[] {
  const own = schema.dnKey(identity);
  const sweeping = edits.find(
    ({ record, key }) =>
      isConfigDn(record.dn) ||
      key === own ||
      attributesOf(record).some(({ description }) => schema.describe(description).link),
  );
  const edited = new Map(edits.toReversed().map(({ key, index }) => [key, index]));
  return attempts.filter(({ index, record, isDisplaced, changesParent, newParent }) => {
    if (isDisplaced || (changesParent && !newParent) || (sweeping && sweeping.index < index)) return false;
    const around = edits.length > 0 ? [record.dn, parentDn(resultingDn(record))] : [];
    return around.flatMap((dn) => lineage(schema.dnKey(dn))).every((key) => (edited.get(key) ?? index) >= index);
  });
}

/** `codes` are the server's for a class and for an attribute that it does not know. */
export function lackedBySchema(schema: Schema, adds: readonly Add[], codes: [number, number]): Obstacle[] {
  return adds.flatMap((add, index) => {
    const classes = textsOf(add, 'objectClass');
    const isOpen = classes.some((name) => /^extensibleObject$/i.test(name));
    const unknownClasses = classes.filter((name) => !schema.objectClasses.get(name));
    const unknownTypes = add.attributes.flatMap(({ description }) =>
      isOpen || schema.describe(description).type ? [] : description,
    );
    const unknown = [...unknownClasses, ...unknownTypes];
    if (unknown.length === 0) return [];
    return {
      index,
      code: codes[unknownClasses.length > 0 ? 0 : 1],
      cause: `The server's schema lacks ${unknown.join(', ')}`,
      advice: 'Extend the schema, or leave out such entries.',
    };
  });
}

/** The RFCs give no way to ask beforehand. */
export const standardObstacles: ObstacleDialect = {
  reading: async () => ({ attributes: [], controls: [] }),
  ofAttempts: async () => [],
  ofAdds: async () => [],
};
