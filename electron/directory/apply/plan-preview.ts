import { describeDaclChange } from '../../../shared/access/ace-wording';
import { DESCRIPTOR } from '../../../shared/access/security-descriptor';
import type { PlanPreview, PlanText } from '../../../shared/ipc/plan';
import { changeToLdif, LDIF_HEADER, ldifComment } from '../../../shared/ldif/writer';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { valuesOf } from '../../../shared/model/entry';
import { EntryCounts } from '../../../shared/model/entry-counts';
import { type ChangeRecord, writtenBy } from '../../../shared/model/modification';
import { isEmptyModify, secretsOf, withoutAttributes } from '../entries/secrets';
import type { ChangePlan, PlanStep } from './plan';

export const PREVIEW_LINES = 1000;

/** A record from which secrets may have been taken already. */
export type ShownRecord = PlanStep & { withheld?: string[] };

const leftOut = (descriptions: readonly string[]): string =>
  descriptions.length > 0 ? ldifComment(`Left out, being secret: ${descriptions.join(', ')}`) : '';

/** A security descriptor is bytes, so what changes in it is said in words. */
function permissionNotes(record: ShownRecord): string {
  const [before] = record.base ? valuesOf(record.base, DESCRIPTOR) : [];
  const [after] = before ? valuesOf({ attributes: writtenBy(record) }, DESCRIPTOR) : [];
  return before && after ? describeDaclChange(before, after).map(ldifComment).join('') : '';
}

function forDisplay(record: ShownRecord): string {
  const note = record.passwordModify ? ldifComment('Sent as a Password Modify operation: the server hashes it.') : '';
  const ldif = changeToLdif(record, { forDisplay: true });
  return note + permissionNotes(record) + leftOut(record.withheld ?? []) + ldif;
}

export function planText(records: readonly ShownRecord[], warnings: string[] = []): PlanText {
  let lines: string[] = [];
  for (const record of records) {
    if (lines.length > PREVIEW_LINES) break;
    lines = lines.concat(forDisplay(record).split('\n').slice(0, -1));
  }
  return { warnings, ldif: lines.slice(0, PREVIEW_LINES).join('\n').trimEnd(), isCut: lines.length > PREVIEW_LINES };
}

function countRecords(records: readonly ChangeRecord[]): PlanPreview['counts'] {
  const counts = { add: 0, delete: 0, modify: 0, moddn: 0 };
  for (const { type } of records) counts[type]++;
  return counts;
}

export function previewPlan(
  { title, records, warnings }: ChangePlan,
  names = WITHOUT_SCHEMA,
): PlanText & Pick<PlanPreview, 'title' | 'counts' | 'entries'> {
  return {
    title,
    counts: countRecords(records),
    entries: new EntryCounts(records, names).byType,
    ...planText(records, warnings),
  };
}

function recordWithoutSecrets(record: ShownRecord): string {
  const secrets = secretsOf(record);
  const kept = withoutAttributes(record, secrets);
  const note = leftOut([...(record.withheld ?? []), ...secrets]);
  return note + (note && isEmptyModify(kept) ? `${ldifComment(`from ${record.dn}`)}\n` : changeToLdif(kept));
}

/** For the clipboard. */
export function ldifWithoutSecrets(records: readonly ShownRecord[]): string {
  return LDIF_HEADER + records.map(recordWithoutSecrets).join('');
}
