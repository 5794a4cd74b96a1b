import { parentDn, splitDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { type ChangeRecord, deletesTree, type RecordOf, resultingDn } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { firstFew } from '../../../shared/model/wording';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import type { Attempt, Edit, Obstacle } from '../../dialects/interface/obstacles';
import { PlanTree } from '../links/plan-tree';
import { isStructural } from '../links/trace-links';
import { serverOf } from '../search/server-view';
import { leastChildren, toChild } from '../tree/child-list';
import { Survey } from './survey';

const NAMED = 3;

/** A delete or a move, with the DNs that its entries had before the plan. */
interface Traced {
  index: number;
  record: RecordOf<'delete' | 'moddn'>;
  origin: string;
  parent?: string;
  newParent?: string;
  /** Of the entry that may have the new name already. */
  occupant?: string;
}

function trace(records: readonly ChangeRecord[], schema: Schema): { steps: Traced[]; edits: Edit[] } {
  const tree = new PlanTree(schema);
  const [steps, edits]: [Traced[], Edit[]] = [[], []];
  for (const [index, record] of records.entries()) {
    const made = madeBy(record);
    const place = tree.at(made ?? record.dn);
    if (made !== undefined) place.origin = undefined;
    const { origin } = place;
    if (record.type === 'add' || record.type === 'modify') {
      edits.push({ index, record, key: origin && schema.dnKey(origin) });
    } else if (isStructural(record)) {
      const target = record.type === 'moddn' ? tree.at(resultingDn(record)) : undefined;
      const [parent, newParent] = [place.parent?.origin, target?.parent?.origin];
      const occupant = target === place ? undefined : target?.origin;
      if (origin) steps.push({ index, record, origin, parent, newParent, occupant });
      if (target) tree.move(place, resultingDn(record));
      else tree.vacate(place);
    }
  }
  return { steps, edits };
}

/** Follows which of the entries that were there have left their places. */
class Departures {
  private readonly byParent = new Map<string, Set<string>>();

  constructor(
    private readonly schema: Schema,
    private readonly survey: Survey,
  ) {}

  note(dn: string): void {
    const key = this.schema.dnKey(dn);
    this.byParent.set(parentDn(key), (this.byParent.get(parentDn(key)) ?? new Set<string>()).add(key));
  }

  has(dn: string): boolean {
    const key = this.schema.dnKey(dn);
    return this.byParent.get(parentDn(key))?.has(key) ?? false;
  }

  childrenLeft(index: number, entry: SerializedEntry): Obstacle[] {
    if (toChild(entry).hasChildren === false) return [];
    const code = ResultCode.notAllowedOnNonLeaf;
    const seen = this.survey.childrenOf(entry.dn).filter((dn) => !this.has(dn));
    if (seen.length > 0) {
      const detail = firstFew(seen, NAMED, (dn) => splitDn(dn).rdn);
      return [{ index, code, cause: 'Still holds entries', detail, advice: 'Delete or move those first.' }];
    }
    if (leastChildren(entry) <= (this.byParent.get(this.schema.dnKey(entry.dn))?.size ?? 0)) return [];
    return [{ index, code, cause: 'Holds entries that you cannot see', advice: 'Bind as someone who can.' }];
  }
}

function toAttempt(schema: Schema, survey: Survey, step: Traced, entry: SerializedEntry): Attempt {
  const { index, record, origin, newParent } = step;
  const differ = (a: string, b: string): boolean => schema.dnKey(a) !== schema.dnKey(b);
  const destination = parentDn(resultingDn(record));
  const changesParent = differ(parentDn(record.dn), destination);
  return {
    index,
    record,
    entry,
    parent: survey.get(step.parent),
    newParent: changesParent ? survey.get(newParent) : undefined,
    changesParent,
    isDisplaced: differ(origin, record.dn) || differ(newParent ?? destination, destination),
    isWholeTree: deletesTree(record),
  };
}

/** For each record the first that is a refusal, or else the first. */
function oneForEach(obstacles: Obstacle[]): Obstacle[] {
  const byIndex = new Map<number, Obstacle>();
  for (const obstacle of obstacles) if (!byIndex.get(obstacle.index)?.code) byIndex.set(obstacle.index, obstacle);
  return [...byIndex.values()].sort((a, b) => a.index - b.index);
}

/** The deletes and moves that the server will refuse, each as if all before it had been applied. Others cost nothing. */
export async function findObstacles(
  reader: Session,
  records: readonly ChangeRecord[],
  signal?: AbortSignal,
): Promise<Obstacle[]> {
  if (!records.some(isStructural)) return [];
  const session = reader.asWriter();
  const { obstacles, links } = session.dialect;
  const schema = await session.schema();
  const { steps, edits } = trace(records, schema);
  const survey = new Survey(session, schema, signal);
  const named = steps.flatMap(({ origin, parent, newParent, occupant }) => [origin, parent, newParent, occupant]);
  await survey.read(
    [...new Set(named)].filter((dn) => dn !== undefined),
    steps.flatMap(({ record, origin }) => (record.type === 'delete' && !deletesTree(record) ? origin : [])),
  );

  const departures = new Departures(schema, survey);
  const edited = new Set(edits.map(({ key }) => key));
  const [attempts, found]: [Attempt[], Obstacle[]] = [[], []];
  const taken = new Set<string>();
  for (const step of steps) {
    const { index, record, origin, occupant } = step;
    const entry = survey.get(origin);
    if (!entry) {
      // One may be allowed to delete what one may not see.
      departures.note(origin);
      continue;
    }
    if (taken.has(schema.dnKey(origin))) {
      const cause = 'The server deletes this together with an earlier entry';
      found.push({ index, code: ResultCode.noSuchObject, cause, advice: 'Leave it out.' });
      continue;
    }
    const attempt = toAttempt(schema, survey, step, entry);
    // A control may change who acts, or what is checked.
    if ((record.controls?.length ?? 0) === Number(attempt.isWholeTree)) attempts.push(attempt);
    if (occupant && survey.get(occupant) && !departures.has(occupant))
      found.push({
        index,
        code: ResultCode.entryAlreadyExists,
        cause: 'The new name is taken',
        advice: 'Choose another.',
      });
    if (record.type === 'delete' && !attempt.isWholeTree) found.push(...departures.childrenLeft(index, entry));
    departures.note(origin);
    for (const dn of links.companionsOf?.(Entry.from(entry, schema)) ?? []) {
      departures.note(dn);
      if (record.type === 'delete' && !edited.has(schema.dnKey(origin))) taken.add(schema.dnKey(dn));
    }
  }
  const own = attempts.length > 0 ? await obstacles.ofAttempts(serverOf(session), { attempts, edits, signal }) : [];
  return oneForEach([...own, ...found]);
}

/** The adds of a copy that the server will refuse. One alone cannot stop halfway. */
export async function findObstaclesToAdds(
  session: Session,
  records: readonly ChangeRecord[],
  signal?: AbortSignal,
): Promise<Obstacle[]> {
  if (records.length < 2) return [];
  const adds = records.filter((record) => record.type === 'add');
  const indexes = records.flatMap(({ type }, index) => (type === 'add' ? index : []));
  const found = await session.dialect.obstacles.ofAdds(serverOf(session.asWriter()), adds, signal);
  return oneForEach(found.map((obstacle) => ({ ...obstacle, index: indexes[obstacle.index] ?? 0 })));
}
