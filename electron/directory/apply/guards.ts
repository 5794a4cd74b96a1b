import type { Entry } from '../../../shared/model/entry';
import { type Failure, resultFailure } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import { assertionControl } from '../../ldap/assertion';
import { valuesIn } from '../entries/attribute-change';
import type { PlanStep } from './plan';

// What keeps a step from being sent over someone else's change.

const CHANGE_MARKERS = ['entryCSN', 'modifyTimestamp'];
export const GONE = resultFailure({ code: ResultCode.noSuchObject });

export function conflictOver(descriptions: string[]): Failure | undefined {
  if (descriptions.length === 0) return undefined;
  const message = `Someone changed ${descriptions.join(', ')} after the entry was read.`;
  return { kind: 'result', code: ResultCode.assertionFailed, message, advice: 'Review the change again.' };
}

export function markersFor({ info }: Session, { base, dn, passwordModify, controls }: PlanStep): string[] {
  const isTaken = controls?.some(({ oid }) => oid === ControlOid.assertion);
  const works = info.controls.includes(ControlOid.assertion) && !isConfigDn(dn) && !passwordModify;
  return base && works && !isTaken ? CHANGE_MARKERS : [];
}

export function assertionOn({ dialect }: Session, entry: Entry | undefined, markers: string[]): Control | undefined {
  const [filter] = markers.flatMap((name) => valuesIn(entry, name).map((value) => equalTo(name, value)));
  return entry && filter && assertionControl(dialect.writes.assertionFor(entry.dn, filter));
}
