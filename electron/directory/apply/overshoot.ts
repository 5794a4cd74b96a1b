import { targetOf } from '../../../shared/model/links';
import type { Session } from '../../connections/sessions/session';
import { findLinks } from '../links/find-links';
import type { ChangePlan, PlanStep } from './plan';
import type { Prepared } from './prepared';
import type { Reversal } from './reversal';
import { sendStep } from './send';

// A plan that is to stop exactly sends ahead only what it can take back, and does so after a refusal.

export function canBeTakenBack({ dialect }: Session, step: PlanStep, { reversal, transitions }: Prepared): boolean {
  if (step.controls?.length || reversal.unread) return false;
  if (step.type !== 'modify') return step.type === 'add' && reversal.records.length > 0;
  // Joining a group, or a new password, leaves traces beyond the attribute.
  return !transitions?.some(({ change: { info } }) => info.secret || info.link || dialect.writes.writeBack(info));
}

/** The keys of the new entries that others name already. The server may drop those links with them. */
async function namedByOthers(session: Session, added: string[]): Promise<Set<string>> {
  const schema = await session.schema();
  const own = new Set(added.map((dn) => schema.dnKey(dn)));
  const { links, failure } = await findLinks(session, { entries: added, subtrees: [], uids: [] });
  if (failure) return own;
  const keyed = links.map(({ holder, description, value }) => ({
    holder: schema.dnKey(holder),
    target: schema.dnKey(targetOf(schema.describe(description), value)),
  }));
  const staying = new Set<string>();
  for (let size = -1; size < staying.size; ) {
    ({ size } = staying);
    for (const { holder, target } of keyed) if (!own.has(holder) || staying.has(holder)) staying.add(target);
  }
  return staying;
}

/** Takes back these steps, last first, and gives the index of each as it goes. What is refused stays applied. */
export async function* takeBack(
  session: Session,
  plan: ChangePlan,
  applied: { index: number; reversal: Reversal }[],
): AsyncGenerator<number> {
  const schema = await session.schema();
  const added = applied.flatMap(({ index }) => plan.records[index] ?? []).filter(({ type }) => type === 'add');
  const staying = await namedByOthers(
    session,
    added.map(({ dn }) => dn),
  );
  for (const { index, reversal } of applied.toReversed()) {
    const [record, ...more] = reversal.records;
    if (!record || more.length > 0 || staying.has(schema.dnKey(record.dn))) continue;
    if (!(await sendStep(session, plan, record, { onLink: () => undefined }))) yield index;
  }
}
