import type { LinkReport } from '../../../shared/ipc/plan';
import { mapPipelined } from '../../../shared/model/batches';
import { toText } from '../../../shared/model/bytes';
import { rebaseDn, splitDn } from '../../../shared/model/dn-path';
import { unlessRefused } from '../../../shared/model/failure';
import { targetOf, withTarget } from '../../../shared/model/links';
import { type ChangeRecord, modification, resultingDn } from '../../../shared/model/modification';
import { classesOf, namingValues } from '../../../shared/model/naming';
import { tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { type Impact, lostUids } from '../apply/impact';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import { byHolding, type Holding, type Link } from '../links/link';
import { isStructural } from '../links/trace-links';
import { serverOf } from '../search/server-view';

const LISTED = 200;

/** A link that a record breaks, with the value that would be true afterwards. */
interface Broken extends Link {
  index: number;
  /** None after a delete. */
  mended?: Uint8Array;
}

function brokenBy(
  index: number,
  record: ChangeRecord,
  schema: Schema,
  impact: Impact,
  byUid: Map<string, Link[]>,
): Broken[] {
  const newDn = resultingDn(record);
  const byDn = (impact.steps.get(index)?.incoming ?? []).map((link): Broken => {
    const info = schema.describe(link.description);
    const target = rebaseDn(targetOf(info, link.value), record.dn, newDn);
    return { ...link, index, mended: record.type === 'moddn' ? withTarget(info, link.value, target) : undefined };
  });
  const uid = namingValues(newDn).find(({ type }) => schema.describe(type).typeKey === 'uid')?.value;
  const mended = record.type === 'moddn' ? uid : undefined;
  const names = lostUids(record, impact.subjects.get(index));
  return [...byDn, ...names.flatMap((name) => byUid.get(name) ?? []).map((link) => ({ ...link, index, mended }))];
}

/** The links from entries that stay to those that the plan deletes or moves. */
function brokenLinks({ records }: ChangePlan, schema: Schema, impact: Impact): Broken[] {
  const byUid = new Map<string, Link[]>();
  for (const link of impact.links.filter(({ description }) => schema.describe(description).link === 'uid'))
    if (!byUid.get(toText(link.value))?.push(link)) byUid.set(toText(link.value), [link]);
  const deleted = new Set(records.flatMap(({ type, dn }) => (type === 'delete' ? schema.dnKey(dn) : [])));
  // A plan may see to a link itself.
  const keyOf = ({ holder, description, value }: Link): string => {
    const info = schema.describe(description);
    return JSON.stringify([schema.dnKey(holder), info.key, info.matchKey(value)]);
  };
  const removed = new Set(
    records.flatMap((record) =>
      (record.type === 'modify' ? record.modifications : []).flatMap(
        ({ operation, attribute: { description, values } }) =>
          operation === 'delete' && schema.describe(description).link
            ? values.map((value) => keyOf({ holder: record.dn, description, value }))
            : [],
      ),
    ),
  );
  return records
    .flatMap((record, index) => (isStructural(record) ? brokenBy(index, record, schema, impact, byUid) : []))
    .filter((link) => !deleted.has(schema.dnKey(link.holder)) && !removed.has(keyOf(link)));
}

async function upkeepOf(session: Session, schema: Schema): Promise<(link: Link) => boolean | undefined> {
  const upkeep = await session.dialect.links.upkeep(serverOf(session));
  return ({ description }) => {
    const info = schema.describe(description);
    return info.link === 'uid' ? false : upkeep(info);
  };
}

/** What else the plan touches, for its review. */
export async function linkReport(session: Session, plan: ChangePlan, impact: Impact): Promise<LinkReport | undefined> {
  if (impact.links.length === 0 && !impact.failure) return undefined;
  const schema = await session.schema();
  const broken = brokenLinks(plan, schema, impact);
  if (broken.length === 0 && !impact.failure) return undefined;
  const isKept = await upkeepOf(session.asWriter(), schema);
  const holdings = byHolding(broken, schema).map(({ holder, description, links }) => {
    const [first] = links as [Broken];
    const target = targetOf(schema.describe(description), first.value);
    return { holder, description, count: links.length, target, keptTrue: isKept(first) };
  });
  return {
    holdings: holdings.sort((a, b) => Number(a.keptTrue ?? 0.5) - Number(b.keptTrue ?? 0.5)).slice(0, LISTED),
    holdingCount: holdings.length,
    canMend: holdings.some(({ keptTrue }) => !keptTrue),
    gap: impact.failure?.message,
  };
}

function mending(links: Broken[], schema: Schema): PlanStep[] {
  return byHolding(links, schema).map(({ holder, description, links: own }) => {
    const added = own.flatMap(({ mended }) => (mended ? [mended] : []));
    const removal = modification(
      'delete',
      description,
      own.map(({ value }) => value),
    );
    return tolerant(holder, added.length > 0 ? [removal, modification('add', description, added)] : [removal]);
  });
}

/** Those that would leave a required attribute empty, which no server allows. */
async function lastRequired(session: Session, schema: Schema, links: Broken[]): Promise<Holding<Broken>[]> {
  const holdings = byHolding(
    links.filter(({ mended }) => !mended),
    schema,
  );
  const emptied = await mapPipelined(holdings, async ({ holder, description, links: own }) => {
    const entry = await readPresent(session, holder, ['objectClass', description]).catch(unlessRefused);
    const isRequired = entry && schema.attributesOf(classesOf(entry)).must.has(schema.describe(description).typeKey);
    return isRequired && valuesIn(entry, description).length <= own.length;
  });
  return holdings.filter((_, index) => emptied[index]);
}

/** The plan, with records that remove or update the links that the server may leave broken. */
export async function withLinksMended(session: Session, plan: ChangePlan, impact: Impact): Promise<ChangePlan> {
  const schema = await session.schema();
  const isKept = await upkeepOf(session.asWriter(), schema);
  const wanted = brokenLinks(plan, schema, impact).filter((link) => !isKept(link));
  const stuck = await lastRequired(session, schema, wanted);
  const staying = new Set(stuck.flatMap(({ links }) => links.slice(-1)));
  // The links to a run of deletes go before it, so that none is ever broken.
  const before = new Map<number, Broken[]>();
  const runStarts: number[] = [];
  for (const [index, { type }] of plan.records.entries())
    runStarts[index] =
      type !== 'delete'
        ? index + 1
        : plan.records[index - 1]?.type === 'delete'
          ? (runStarts[index - 1] as number)
          : index;
  for (const link of wanted.filter((one) => !staying.has(one))) {
    const place = runStarts[link.index] as number;
    if (!before.get(place)?.push(link)) before.set(place, [link]);
  }
  const records = [...plan.records, undefined].flatMap((record, index) => [
    ...mending(before.get(index) ?? [], schema),
    ...(record ? [record] : []),
  ]);
  const warnings = stuck.map(
    ({ holder, description }) =>
      `${splitDn(holder).rdn} needs a ${description}, so its last one stays. Add another, or delete the entry.`,
  );
  return { ...plan, records, warnings: [...(plan.warnings ?? []), ...warnings] };
}
