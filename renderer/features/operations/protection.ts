import type { EntryRef } from '../../../shared/ipc/request';
import { findConnection, isReadOnly } from '../../directory/connections/store';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { type Command, onEntry } from '../../workbench/commands/command';
import { events, request } from '../../workbench/requests/bridge';

/** What the entries' pages have learned since the last write, so that a menu offers only what fits. */
const known = new Map<string, boolean | undefined>();
events.on('directory.changed', () => known.clear());

const keyOf = ({ connectionId, dn }: Partial<EntryRef>): string => `${connectionId} ${dn}`;

export const canProtect = ({ connectionId, dn }: Partial<EntryRef>): boolean =>
  !!dn && !!findConnection(connectionId)?.server?.protectsFromDeletion;

export async function readProtection(entry: EntryRef): Promise<boolean | undefined> {
  const isProtected = await request('operations.protection', entry);
  known.set(keyOf(entry), isProtected);
  return isProtected;
}

export function changeProtection(wanted: boolean): Command['prepare'] {
  const run = onEntry(async (entry) => reviewPlan(await request('operations.protect', { ...entry, wanted })));
  return (target) =>
    canProtect(target) && !isReadOnly(target.connectionId) && known.get(keyOf(target)) !== wanted
      ? run(target)
      : undefined;
}
