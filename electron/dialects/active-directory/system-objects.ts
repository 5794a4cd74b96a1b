import { isWithin, sameDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { resultingDn } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Attempt, Obstacle } from '../interface/obstacles';
import { actionOf } from '../standard/obstacles';
import { firstText, isTrue, numberOf } from '../standard/values';
import { sidOf } from './domain-facts';

// MS-ADTS 3.1.1.5.4.1 and 3.1.1.5.5.5: what no right lets anyone delete or move.

const DISALLOWED = { delete: 0x80000000, rename: 0x08000000, move: 0x04000000 };
/** In the configuration the flags say what is allowed. A move may be a limited one. */
const ALLOWED_IN_CONFIGURATION = { rename: 0x40000000, move: 0x30000000 };
const FIRST_ORDINARY_RID = 1000;

export const isPartitionHead = (entry: SerializedEntry): boolean => ((numberOf(entry, 'instanceType') ?? 0) & 1) === 1;

export const ridOf = (entry: SerializedEntry): string | undefined => sidOf(entry)?.split('-').at(-1);

const isA = (entry: SerializedEntry, classes: RegExp): boolean =>
  textsOf(entry, 'objectClass').some((name) => classes.test(name));

function needed(attempt: Attempt, code: number): Obstacle {
  const cause = `The system needs this, and lets nobody ${actionOf(attempt)} it`;
  return { index: attempt.index, code, cause, advice: 'Leave it out.' };
}

function isFixed(attempt: Attempt, rootDse?: SerializedEntry): boolean {
  const { entry, parent, isWholeTree, record } = attempt;
  const [action, flags] = [actionOf(attempt), numberOf(entry, 'systemFlags') ?? 0];
  if (isPartitionHead(entry)) return true;
  if (action === 'delete') {
    const host = firstText(parent, 'dNSHostName')?.toLowerCase();
    const isOwnPool = isA(entry, /^rIDSet$/i) && !!host && host === firstText(rootDse, 'dnsHostName')?.toLowerCase();
    const isOwnService = sameDn(entry.dn, firstText(rootDse, 'dsServiceName') ?? '');
    const isCritical = isWholeTree && isTrue(entry, 'isCriticalSystemObject');
    return !!(flags & DISALLOWED.delete) || isOwnPool || isOwnService || isCritical;
  }
  const isIn = (name: string): boolean => {
    const top = firstText(rootDse, name);
    return !!top && isWithin(entry.dn, top);
  };
  if (isIn('schemaNamingContext') || sameDn(record.dn, resultingDn(record))) return false;
  return isIn('configurationNamingContext')
    ? !(flags & ALLOWED_IN_CONFIGURATION[action])
    : !!(flags & DISALLOWED[action]);
}

export function systemObstacle(attempt: Attempt, rootDse?: SerializedEntry): Obstacle | undefined {
  return isFixed(attempt, rootDse) ? needed(attempt, ResultCode.unwillingToPerform) : undefined;
}

/** Such as Administrator, krbtgt and Domain Admins. */
export function builtInObstacle(attempt: Attempt): Obstacle | undefined {
  const { record, entry } = attempt;
  const isBuiltIn = isA(entry, /^(user|group)$/i) && Number(ridOf(entry)) < FIRST_ORDINARY_RID;
  return record.type === 'delete' && isBuiltIn ? needed(attempt, ResultCode.other) : undefined;
}
