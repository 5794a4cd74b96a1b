import { type Failure, inputError, resultFailure, toFailure } from '../../../shared/model/failure';
import { EVERY_ENTRY } from '../../../shared/model/filter';
import { type ChangeRecord, type Control, hasControl } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import type { Server } from '../../dialects/interface/server';
import { assertionControl } from '../../ldap/assertion';
import type { LdapResult } from '../../ldap/message';
import { sendUpdate } from '../../ldap/update';
import { contextOf } from '../entries/naming-context';
import { readEntryIfPresent, referralsAsEntries } from '../entries/read-entry';
import { collectEntries } from './collect-entries';

const NO_OP: Control = { oid: ControlOid.noOp, critical: true };
/** The answer to a write that would have succeeded. */
const NO_OPERATION = 16654;

/**
 * slapd 2.5 must not get as far as storing a rehearsed add. If that holds an attribute type that is new to the database,
 * later values of the type are read back under another type's name. This stops it once the content has been checked.
 */
const stopEarly = ({ dialect }: Session, dn: string): Control =>
  assertionControl(dialect.writes.assertionFor(dn, { type: 'not', filter: EVERY_ENTRY }));

const views = new WeakMap<Session, Server>();

async function rehearse(session: Session, record: ChangeRecord): Promise<Failure | undefined> {
  if (session.profile.readOnly) return inputError('The connection is read-only.').failure;
  const controls = [...referralsAsEntries(session).filter(({ oid }) => !hasControl(record, oid)), NO_OP];
  if (record.type === 'add') controls.push(stopEarly(session, record.dn));
  const send = (): Promise<LdapResult> => session.write((connection) => sendUpdate(connection, record, { controls }));
  // It changes nothing, so it may be sent again.
  const result = await send().catch((error) =>
    toFailure(error).kind === 'outcome-unknown' ? send() : Promise.reject(error),
  );
  const isStopped = record.type === 'add' && result.code === ResultCode.assertionFailed;
  return result.code === NO_OPERATION || isStopped ? undefined : resultFailure(result);
}

/** A session as its dialect may use it. */
export function serverOf(session: Session): Server {
  const view: Server = views.get(session) ?? {
    info: session.info,
    schema: () => session.schema(),
    identity: () => session.link?.status?.identity,
    contextOf: (dn) => contextOf(session, dn),
    read: (dn, attributes, controls) => readEntryIfPresent(session, dn, attributes, undefined, controls),
    search: (query, signal) => collectEntries(session, query, signal),
    rehearse: (record) => rehearse(session, record),
  };
  views.set(session, view);
  return view;
}
