import { mapPipelined } from '../../../shared/model/batches';
import { splitDn } from '../../../shared/model/dn-path';
import { valuesOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { firstFew } from '../../../shared/model/wording';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import { isConfigDn } from '../../dialects/settings';
import { reportedHolders } from '../apply/before-delete';
import { type Impact, learnImpact, standingFor } from '../apply/impact';
import { isAccountPassword } from '../apply/password-marks';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { type AttributeChange, changesByAttribute, namesItsValues } from '../entries/attribute-change';
import { contentOf, isKnownEmpty, readPresent } from '../entries/present-state';
import { secretsAmong } from '../entries/secrets';
import { serverOf } from '../search/server-view';
import { linksToAdded } from './dangling-links';
import { joiningLimits, movingLimits } from './group-limits';

const NAMED = 8;
/** Of each attribute, this many entries are asked whether it is hidden. Access rules mostly go by attribute. */
const MOST_ASKED = 20;

const IN_MEMORY = 'only until Larch closes';

const nameOf = (dn: string): string => splitDn(dn).rdn;

export interface LimitOptions {
  /** The undo is a file, which keeps its passwords. */
  inFile?: boolean;
  impact?: Impact;
}

/** The holders that a deleted entry names in a back link, and that the search for links was not shown. */
function hiddenHolders({ dialect, names }: Session, { deleted, links }: Impact): string[] {
  const seen = new Set([...links.map(({ holder }) => holder), ...deleted.map(({ dn }) => dn)].map(names.key));
  const reported = deleted.flatMap((entry) => reportedHolders(dialect, entry));
  return [...new Set(reported)].filter((dn) => !seen.has(names.key(dn)));
}

async function linkLimits(session: Session, plan: ChangePlan, impact: Impact): Promise<string[]> {
  const { failure, standing, deleted } = impact;
  const dangling = [...impact.dangling, ...(await linksToAdded(session, await session.schema(), plan))];
  const limits: string[] = [];
  if (failure && deleted.length > 0)
    limits.push(`Links that the server drops, if it did not list them all. ${failure.message}`);
  const hidden: string[] = [];
  // A server may report a group that the entry is in through another, which then can be read.
  for (const dn of standing.readsAll ? [] : hiddenHolders(session, impact).slice(0, MOST_ASKED))
    if (!(await readPresent(session, dn, []).catch(unlessRefused))) hidden.push(dn);
  if (hidden.length > 0) limits.push(`Membership of ${firstFew(hidden, NAMED, nameOf)}, which you may not read.`);
  const named = [...new Set(dangling.map(({ holder, description }) => `${description} of ${nameOf(holder)}`))];
  if (named.length > 0)
    limits.push(
      `${firstFew(named, NAMED)}: it holds a new name already, and a server that mends links changes it during the undo.`,
    );
  return limits;
}

function deleteLimits(
  session: Session,
  { records }: ChangePlan,
  { deleted, standing }: Impact,
  inFile: boolean,
): string[] {
  const secrets = new Set(
    deleted.flatMap((entry) => secretsAmong(contentOf(entry).serialize().attributes, entry.schema)),
  );
  const settings = records.some(({ type, dn }) => type === 'delete' && isConfigDn(dn));
  return [
    ...(deleted.length > 0 ? session.dialect.restore.losses(deleted, standing) : []),
    ...(deleted.length > 0 && !standing.readsAll
      ? [
          'Attributes that you may not read, such as userPassword, and links from entries that you may not read or change.',
        ]
      : []),
    ...(secrets.size > 0 && !inFile
      ? [`${[...secrets].join(', ')} after a restart: secrets are kept ${IN_MEMORY}.`]
      : []),
    ...(settings && !inFile ? [`Passwords among the settings after a restart: they are kept ${IN_MEMORY}.`] : []),
  ];
}

const wasRead = ({ base }: PlanStep, { description }: AttributeChange): boolean =>
  !!base && valuesOf(base, description).length > 0;

type Edit = { dn: string; change: AttributeChange };

/** Of the first few edits of each attribute, those of which `test` holds. */
async function sampled(edits: Edit[], test: (edit: Edit) => Promise<boolean>): Promise<string[]> {
  const counts = new Map<string, number>();
  const asked = edits.filter(
    ({ change: { info } }) => (counts.set(info.key, (counts.get(info.key) ?? 0) + 1).get(info.key) ?? 0) <= MOST_ASKED,
  );
  const answers = await mapPipelined(asked, test);
  return [...new Set(asked.filter((_, index) => answers[index]).map(({ change }) => change.info.name))];
}

/** What the server changes along with a password. The marks come back only with the old password. */
async function passwordTraces(
  session: Session,
  schema: Schema,
  edits: Edit[],
  isPasswordLost: boolean,
): Promise<string[]> {
  const { resets, stamps } = session.dialect.passwords;
  const passwords = edits.filter(({ change }) => isAccountPassword(change.info));
  const asked = isPasswordLost && resets.length > 0 ? passwords.slice(0, MOST_ASKED) : [];
  const accounts = await mapPipelined(asked, ({ dn }) => readPresent(session, dn, resets).catch(unlessRefused));
  const marks = resets.filter((name) => accounts.some((account) => account?.get(name)));
  const isDoubtful =
    passwords.length > 0 &&
    !isPasswordLost &&
    !(
      await standingFor(
        session,
        passwords.map(({ dn }) => dn),
      )
    ).readsAll;
  const known = passwords.length > 0 ? stamps.filter((name) => schema.describe(name).type) : [];
  return [
    ...(isDoubtful ? ['The old password, if a password policy refuses it from this account.'] : []),
    ...(known.length > 0 ? [`${known.join(' and ')}, where a password policy keeps them.`] : []),
    ...(marks.length > 0 ? [`${marks.join(', ')}, which a new password clears.`] : []),
  ];
}

async function modifyLimits(
  session: Session,
  schema: Schema,
  { records }: ChangePlan,
  inFile: boolean,
): Promise<string[]> {
  const { writes, passwords } = session.dialect;
  const made = new Set(records.flatMap((record) => madeBy(record) ?? []).map(schema.names.key));
  const modifies = records
    .filter((record) => record.type === 'modify')
    .filter((record) => !madeBy(record) && !made.has(schema.dnKey(record.dn)));
  const edits = modifies.flatMap((record) =>
    changesByAttribute(record.modifications, schema).map((change) => ({ dn: record.dn, change, record })),
  );
  const isHidden = async ({ dn, change: { description } }: Edit): Promise<boolean> => {
    const present = await readPresent(session, dn, [description]).catch(unlessRefused);
    return !!present && !present.get(description) && !(await isKnownEmpty(session, dn, description));
  };
  const isSecret = ({ change }: Edit): boolean =>
    change.info.secret ||
    secretsAmong(
      change.modifications.map(({ attribute }) => attribute),
      schema,
    ).length > 0;
  const secret = edits.filter(isSecret);
  const unreadable = await sampled(secret, async (edit) => passwords.isWriteOnly?.(edit.change.info) || isHidden(edit));
  const hidden = await sampled(
    edits.filter((edit) => !isSecret(edit) && !wasRead(edit.record, edit.change) && !namesItsValues(edit.change)),
    isHidden,
  );
  const inexact = new Set(edits.flatMap(({ change: { info } }) => (writes.writeBack(info) ? info.name : [])));
  return [
    ...(unreadable.length > 0 ? [`The old password (${unreadable.join(', ')}), which you may not read.`] : []),
    ...(secret.length > 0 && unreadable.length === 0 && !inFile
      ? [`The old password after a restart: it is kept ${IN_MEMORY}.`]
      : []),
    ...(await passwordTraces(session, schema, secret, unreadable.length > 0)),
    ...(hidden.length > 0 ? [`The old values of ${hidden.join(', ')}, which you may not read.`] : []),
    ...(inexact.size > 0 ? [`The time in ${[...inexact].join(', ')}: the server takes no earlier one.`] : []),
    ...edits.flatMap(({ record, change }) => writes.whyLasting(record, change.info) ?? []),
  ];
}

/** What undo will not bring back, for the review to say beforehand. None: it restores everything. */
export async function undoLimits(
  reader: Session,
  plan: ChangePlan,
  { inFile = false, impact: known }: LimitOptions = {},
): Promise<string[]> {
  const session = reader.asWriter();
  const [schema, impact] = await Promise.all([session.schema(), known ?? learnImpact(session, plan)]);
  const { deleted } = impact;
  const limits = [
    ...deleteLimits(session, plan, impact, inFile),
    ...((deleted.length > 0 && (await session.dialect.restore.tracesOfReturning?.(serverOf(session), deleted))) || []),
    ...(await linkLimits(session, plan, impact)),
    ...(await modifyLimits(session, schema, plan, inFile)),
    ...(await movingLimits(session, schema, plan, impact)),
    ...(await joiningLimits(session, schema, plan)),
    ...plan.records.flatMap((record) => (record.type === 'add' && session.dialect.writes.whyLasting(record)) || []),
    ...(plan.undoLimits ?? []),
  ];
  return [...new Set(limits)];
}
