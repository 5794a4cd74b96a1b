import type { Problem } from '../../../shared/ipc/import';
import { batchesOf, mapPipelined } from '../../../shared/model/batches';
import { sameDn } from '../../../shared/model/dn-path';
import { textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import type { RecordOf } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { foldText } from '../../../shared/model/text-folding';
import { plural } from '../../../shared/model/wording';
import { AccountControl, hasFlag } from '../../../shared/values/ad-flags';
import type { Session } from '../../connections/sessions/session';
import { contextOf } from '../../directory/entries/naming-context';
import { collectEntries } from '../../directory/search/collect-entries';
import type { CheckedImport, CheckOptions } from './check';

// What an import into Active Directory should know of its accounts beforehand.

const LOGON_NAME = 'sAMAccountName';
const NAMES_PER_SEARCH = 100;

interface NewEntry {
  line: number;
  record: RecordOf<'add'>;
}

function passwordNotes(entries: NewEntry[]): string[] {
  const count = entries.filter(({ record }) => {
    const [flags] = textsOf(record, 'userAccountControl');
    const isEnabled = flags !== undefined && !hasFlag(Number(flags), AccountControl.disabled);
    return isEnabled && valuesOf(record, 'unicodePwd').length === 0;
  }).length;
  if (count === 0) return [];
  return [
    `The file enables ${plural(count, 'new account')} without giving a password, which no export holds. The server may refuse that; if it does not, set the passwords or disable the accounts.`,
  ];
}

async function takenLogonNames(session: Session, entries: NewEntry[], signal?: AbortSignal): Promise<Problem[]> {
  const named = entries.flatMap((entry) => textsOf(entry.record, LOGON_NAME).map((name) => ({ ...entry, name })));
  const problems = await mapPipelined(batchesOf(named, NAMES_PER_SEARCH), async (batch) => {
    const filter = { type: 'or' as const, filters: batch.map(({ name }) => equalTo(LOGON_NAME, name)) };
    const base = contextOf(session, batch[0]?.record.dn ?? '');
    const { entries: holders } = await collectEntries(session, { base, filter, attributes: [LOGON_NAME] }, signal);
    const byName = new Map(holders.map((holder) => [foldText(textsOf(holder, LOGON_NAME)[0] ?? ''), holder.dn]));
    return batch.flatMap(({ line, record: { dn }, name }) => {
      const holder = byName.get(foldText(name));
      if (holder === undefined || sameDn(holder, dn)) return [];
      return {
        line,
        dn,
        code: ResultCode.entryAlreadyExists,
        message: `The logon name ${name} is taken, by ${holder}.`,
      };
    });
  });
  return problems.flat();
}

export async function checkAccounts(
  session: Session,
  options: CheckOptions,
  { preview, plan, origins }: CheckedImport,
): Promise<void> {
  const adds = plan.records.flatMap((record, index) =>
    record.type === 'add' ? { record, line: origins[index]?.line ?? 0 } : [],
  );
  preview.notes.push(...passwordNotes(adds));
  // A delete or a change before the add may free the name.
  const mayFreeNames = origins.some(
    ({ record }) =>
      record.type === 'delete' ||
      (record.type === 'modify' &&
        record.modifications.some(({ attribute }) => /^sAMAccountName$/i.test(attribute.description))),
  );
  if (!options.showsNoPreview && !mayFreeNames)
    preview.problems.push(...(await takenLogonNames(session, adds, options.signal)));
}
