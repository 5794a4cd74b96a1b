import { mapPipelined } from '../../../shared/model/batches';
import { dnKey, isWithin, splitDn } from '../../../shared/model/dn-path';
import { equalTo, type Filter } from '../../../shared/model/filter';
import { firstFew } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import { MAX_WATCHED_DELETES, reportedLinks } from '../apply/dropped-links';
import type { ChangePlan } from '../apply/plan';
import { changesByAttribute, namesItsValues, valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import { secretsOf } from '../entries/secrets';
import { collectEntries } from '../search/collect-entries';

const NAMED_GROUPS = 8;
const LOOK_UP_MS = 2000;

const IN_MEMORY = 'only until Larch closes';

/** The groups outside `dns` that list one of them, unknown to memberOf; undefined if that could not be found out quickly. */
async function groupsHolding(session: Session, dns: string[]): Promise<string[] | undefined> {
  if (dns.length > MAX_WATCHED_DELETES) return undefined;
  const reported = await mapPipelined(dns, (dn) => reportedLinks(session, dn));
  const restored = new Set([...dns, ...reported.flat().map(({ holder }) => holder)].map(dnKey));
  const filters = dns.flatMap((dn) => [equalTo('member', dn), equalTo('uniqueMember', dn)]);
  const filter: Filter = { type: 'or', filters };
  const groups: string[] = [];
  const signal = AbortSignal.timeout(LOOK_UP_MS);
  for (const base of session.info.bases.filter((top) => dns.some((dn) => isWithin(dn, top)))) {
    const { entries, failure } = await collectEntries(
      session.asWriter(),
      { base, filter, attributes: ['1.1'] },
      signal,
    );
    if (failure) return undefined;
    for (const { dn } of entries) if (!restored.has(dnKey(dn))) groups.push(splitDn(dn).rdn);
  }
  return groups;
}

function membershipLimit(groups: string[] | undefined): string[] {
  if (!groups) return ['Memberships and other links to these entries, where the server drops them.'];
  if (groups.length === 0) return [];
  return [`Membership of ${firstFew(groups, NAMED_GROUPS)}, if the server drops it.`];
}

async function deleteLimits(session: Session, dns: string[], inFile: boolean): Promise<string[]> {
  const made = session.dialect.writes.lostByDelete(inFile ? '' : ` Passwords that you may read are kept ${IN_MEMORY}.`);
  const listed = dns.filter((dn) => !isConfigDn(dn));
  return [...made, ...(listed.length > 0 ? membershipLimit(await groupsHolding(session, listed)) : [])];
}

async function modifyLimits(session: Session, { records }: ChangePlan, inFile: boolean): Promise<string[]> {
  const modifies = records.filter((record) => record.type === 'modify');
  if (modifies.length === 0) return [];
  const schema = await session.schema();
  const limits: string[] = [];
  const secret = modifies.find(
    (record) =>
      changesByAttribute(record.modifications, schema).some(({ info }) => info.secret) || secretsOf(record).length > 0,
  );
  if (secret) {
    const names = secret.modifications
      .map(({ attribute }) => attribute.description)
      .filter((name) => schema.describe(name).secret);
    const present = await readPresent(session, secret.dn, names).catch(() => undefined);
    const isHidden =
      names.length > 0 && modifies.length === 1 && names.every((name) => !valuesIn(present, name).length);
    limits.push(
      isHidden || inFile
        ? 'The old password, if there is one that you may not read.'
        : `The old password after a restart: it is kept ${IN_MEMORY}, and only if you may read it.`,
    );
  }
  const isBlind = modifies.some(
    ({ base, modifications }) =>
      !base && changesByAttribute(modifications, schema).some((one) => !one.info.secret && !namesItsValues(one)),
  );
  if (isBlind) limits.push('The old values, if the server hides any from you.');
  return limits;
}

/** What undo will not bring back, for the review to say beforehand. An undo file keeps its passwords. */
export async function undoLimits(session: Session, plan: ChangePlan, { inFile = false } = {}): Promise<string[]> {
  const deleted = plan.records.flatMap(({ type, dn }) => (type === 'delete' ? [dn] : []));
  return [
    ...(deleted.length > 0 ? await deleteLimits(session, deleted, inFile) : []),
    ...(await modifyLimits(session, plan, inFile)),
    ...(plan.undoLimits ?? []),
  ];
}
