import { parseDn } from '../../../shared/model/dn';
import { childDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import { readEntryIfPresent } from '../entries/read-entry';
import { toChild } from '../tree/child-list';
import type { WorkOptions } from './subtree';

/** The server's spelling of an entry that is to get children. The top of a naming context, if `rdn` makes one, needs none. */
export async function requireParent(session: Session, dn: string, rdn?: string): Promise<string> {
  if (parseDn(dn).length === 0) return '';
  const { names } = await session.schema();
  if (rdn && session.info.bases.some((base) => names.same(base, childDn(rdn, dn)))) return dn;
  const parent = await readEntryIfPresent(session, dn, ['objectClass']);
  if (!parent) throw inputError(`${dn} does not exist.`, 'Choose another parent.');
  const { kind } = toChild(parent);
  if (kind === 'alias' || kind === 'referral') {
    throw inputError(`${dn} only points to another entry, so it cannot hold any.`, 'Choose another parent.');
  }
  return parent.dn;
}

export async function isTaken(session: Session, dn: string, signal?: AbortSignal): Promise<boolean> {
  return (await readEntryIfPresent(session, dn, ['1.1'], signal)) !== undefined;
}

/** Whether `other` names the entry at `dn` too. The server has the last word, since it may hide its schema. */
export async function isOtherSpelling(session: Session, dn: string, other: string): Promise<boolean> {
  const { names } = await session.schema();
  if (names.same(dn, other)) return true;
  const [own, found] = await Promise.all([dn, other].map((name) => readEntryIfPresent(session, name, ['1.1'])));
  return found !== undefined && found.dn === own?.dn;
}

export async function requireFreeNames(
  session: Session,
  dns: readonly string[],
  options: WorkOptions = {},
): Promise<void> {
  const { names } = await session.schema();
  const seen = new Set<string>();
  for (const dn of dns) {
    if (seen.has(names.key(dn))) throw inputError(`Two entries would become ${dn}.`, 'Rename one of them first.');
    if (await isTaken(session, dn, options.signal))
      throw inputError(`${dn} exists already.`, 'Choose another name or parent.');
    seen.add(names.key(dn));
    options.progress?.(seen.size);
  }
}
