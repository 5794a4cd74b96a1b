import { batchesOf, mapPipelined } from '../../../shared/model/batches';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import type { ChangeRecord } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { foldText } from '../../../shared/model/text-folding';
import { plural } from '../../../shared/model/wording';
import { AccountControl, hasFlag } from '../../../shared/values/ad-flags';
import type { Objection } from '../interface/accounts';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';

const LOGON_NAME = 'sAMAccountName';
const NAMES_PER_SEARCH = 100;

export function passwordNotes(adds: readonly Add[]): string[] {
  const count = adds.filter((record) => {
    const [flags] = textsOf(record, 'userAccountControl');
    const isEnabled = flags !== undefined && !hasFlag(Number(flags), AccountControl.disabled);
    return isEnabled && valuesOf(record, 'unicodePwd').length === 0;
  }).length;
  if (count === 0) return [];
  return [
    `The file enables ${plural(count, 'new account')} without giving a password, which no export holds. The server may refuse that; if it does not, set the passwords or disable the accounts.`,
  ];
}

function mayFreeName(record: ChangeRecord): boolean {
  if (record.type !== 'modify') return record.type === 'delete';
  return record.modifications.some(({ attribute }) => /^sAMAccountName$/i.test(attribute.description));
}

export async function takenLogonNames(
  server: Server,
  records: readonly ChangeRecord[],
  signal?: AbortSignal,
): Promise<Objection[]> {
  if (records.some(mayFreeName)) return [];
  const named = records.flatMap((record) =>
    record.type === 'add' ? textsOf(record, LOGON_NAME).map((name) => ({ record, name })) : [],
  );
  const objections = await mapPipelined(batchesOf(named, NAMES_PER_SEARCH), async (batch) => {
    const filter = { type: 'or' as const, filters: batch.map(({ name }) => equalTo(LOGON_NAME, name)) };
    const base = server.contextOf(batch[0]?.record.dn ?? '');
    const { entries: holders } = await server.search({ base, filter, attributes: [LOGON_NAME] }, signal);
    const byName = new Map(holders.map((holder) => [foldText(textsOf(holder, LOGON_NAME)[0] ?? ''), holder.dn]));
    return batch.flatMap(({ record, name }) => {
      const holder = byName.get(foldText(name));
      if (holder === undefined || WITHOUT_SCHEMA.same(holder, record.dn)) return [];
      return { record, code: ResultCode.entryAlreadyExists, message: `The logon name ${name} is taken, by ${holder}.` };
    });
  });
  return objections.flat();
}
