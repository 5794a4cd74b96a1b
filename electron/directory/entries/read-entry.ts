import type { SerializedEntry } from '../../../shared/model/entry';
import { hasResultCode, resultError } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import { ROOT_DSE_ATTRIBUTES } from '../../connections/sessions/server-info';
import type { Session } from '../../connections/sessions/session';
import { searchBase } from '../../ldap/search';

const ALL_ATTRIBUTES: readonly string[] = ['*', '+'];

/** ManageDsaIT (RFC 3296), where the server has it: a referral entry is then an entry like any other. */
export function referralsAsEntries(session: Session): Control[] {
  return session.info.controls.includes(ControlOid.manageDsaIt)
    ? [{ oid: ControlOid.manageDsaIt, critical: false }]
    : [];
}

/** For a read that a plan rests on: it gives what is stored, and not what the server works out or a replica still holds. */
export function asStored(session: Session): Control[] {
  return [...referralsAsEntries(session), ...session.dialect.reads.storedOnly(session.info)];
}

export async function readEntry(
  session: Session,
  dn: string,
  attributes = ALL_ATTRIBUTES,
  signal?: AbortSignal,
  controls = referralsAsEntries(session),
): Promise<SerializedEntry> {
  const query = { attributes: dn === '' && attributes === ALL_ATTRIBUTES ? ROOT_DSE_ATTRIBUTES : attributes };
  const entry = await session.read((connection) => searchBase(connection, dn, query, { controls, signal }));
  if (!entry) throw resultError({ code: ResultCode.noSuchObject });
  return entry;
}

export async function readEntryIfPresent(
  ...request: Parameters<typeof readEntry>
): Promise<SerializedEntry | undefined> {
  try {
    return await readEntry(...request);
  } catch (error) {
    if (hasResultCode(error, ResultCode.noSuchObject)) return undefined;
    throw error;
  }
}
