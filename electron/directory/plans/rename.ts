import type { OldNames } from '../../../shared/ipc/operations';
import { type Ava, formatRdn } from '../../../shared/model/dn';
import { childDn, splitDn } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { type ChangeRecord, modification } from '../../../shared/model/modification';
import { namingValues, parseRdn, sortOldNames } from '../../../shared/model/naming';
import type { Session } from '../../connections/sessions/session';
import type { NamingValues } from '../../dialects/interface/writes';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import { isOtherSpelling, requireFreeNames } from './destination';

async function oldNames(session: Session, dn: string, newName: Ava[]): Promise<NamingValues> {
  const attributes = ['objectClass', ...namingValues(dn).map(({ type }) => type)];
  const [entry, schema] = await Promise.all([readEntry(session, dn, attributes), session.schema()]);
  return session.dialect.writes.oldNames(sortOldNames(Entry.from(entry, schema), newName));
}

export async function readOldNames(session: Session, dn: string, newRdn: string): Promise<OldNames> {
  const { optional, kept, dropped } = await oldNames(session, dn, parseRdn(newRdn));
  const written = (avas: Ava[]): string[] => avas.map((ava) => formatRdn([ava]));
  return { optional: written(optional), kept: written(kept), dropped: written(dropped) };
}

/** `keepOld` decides for the old naming values on which the schema leaves a choice. */
export async function planRename(session: Session, dn: string, newRdn: string, keepOld: boolean): Promise<ChangePlan> {
  if (dn === '') throw inputError('The root of the directory has no name to change.');
  const newName = parseRdn(newRdn);
  const { rdn, parent } = splitDn(dn);
  if (formatRdn(newName) === formatRdn(namingValues(dn))) throw inputError('The entry has this name already.');
  const newDn = childDn(newRdn, parent);
  if (!(await isOtherSpelling(session, dn, newDn))) await requireFreeNames(session, [newDn]);

  const { optional, kept, dropped } = await oldNames(session, dn, newName);
  const [staying, going] = keepOld ? [[...kept, ...optional], dropped] : [kept, [...dropped, ...optional]];
  // A rename keeps all old values or none. Where they differ, a modify puts the rest right.
  const deleteOldRdn = staying.length === 0 || (dropped.length > 0 && kept.length === 0);
  const modifications = (deleteOldRdn ? staying : going).map(({ type, value }) =>
    modification(deleteOldRdn ? 'add' : 'delete', type, [value]),
  );
  const records: ChangeRecord[] = [{ type: 'moddn', dn, newRdn, deleteOldRdn }];
  if (modifications.length > 0) records.push({ type: 'modify', dn: newDn, modifications });
  return { title: `Rename ${rdn} to ${newRdn}`, records };
}
