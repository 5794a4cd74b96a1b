import { create } from 'zustand';
import type { ComparisonSummary, Picks } from '../../../shared/ipc/compare';
import type { EntryRef } from '../../../shared/ipc/request';
import { type Failure, toFailure } from '../../../shared/model/failure';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { splitNames } from '../../ui/text/split-names';
import { notifyDone } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { setWorksOn } from '../../workbench/tabs/store';

export type Side = EntryRef | { fileId: string; name: string };
export type Sides = [before: Side, after: Side];

export interface Result extends ComparisonSummary {
  comparisonId: string;
  sides: Sides;
  total: number;
}

export interface Compare {
  sides: Sides;
  scope: 'base' | 'sub';
  ignore: string;
  /** Every file that was chosen in this tab. */
  fileIds: string[];
  running?: boolean;
  failure?: Failure;
  result?: Result;
  picks: Picks;
  /** The difference whose values are shown. */
  shown: number;
}

export const ALL_PICKED: Picks = { all: true, toggled: [], leftAlone: [] };

/** By tab id. */
export const useCompares = create<Record<string, Compare | undefined>>(() => ({}));

export const connectionsIn = (sides: Sides): string[] =>
  sides.flatMap((side) => ('connectionId' in side ? [side.connectionId] : []));

export function patchCompare(id: string, fields: Partial<Compare>): void {
  const compare = useCompares.getState()[id];
  if (compare) useCompares.setState({ [id]: { ...compare, ...fields } });
  if (fields.sides) setWorksOn(id, connectionsIn(fields.sides));
}

function release(...ids: (string | undefined)[]): void {
  void request('compare.release', { ids: ids.filter((id) => id !== undefined) });
}

export async function runCompare(id: string): Promise<void> {
  const compare = useCompares.getState()[id];
  if (!compare || compare.running) return;
  const { sides, scope, ignore } = compare;
  patchCompare(id, { running: true, failure: undefined, result: undefined, picks: ALL_PICKED, shown: 0 });
  release(compare.result?.comparisonId);
  try {
    const found = await request('compare.run', {
      before: sides[0],
      after: sides[1],
      scope,
      ignore: splitNames(ignore),
    });
    const { added, removed, changed, replaced } = found.counts;
    patchCompare(id, { running: false, result: { ...found, sides, total: added + removed + changed + replaced } });
    if (!useCompares.getState()[id]) release(found.comparisonId);
  } catch (error) {
    patchCompare(id, { running: false, failure: toFailure(error) });
  }
}

export async function chooseFile(id: string, index: number): Promise<void> {
  const file = await request('compare.chooseFile', {});
  const compare = useCompares.getState()[id];
  if (!file || !compare) return release(file?.fileId);
  patchCompare(id, { sides: compare.sides.with(index, file) as Sides, fileIds: [...compare.fileIds, file.fileId] });
}

export const isPicked = ({ all, toggled }: Picks, index: number): boolean => all !== toggled.includes(index);

export function togglePick(id: string, index: number): void {
  const picks = useCompares.getState()[id]?.picks ?? ALL_PICKED;
  const others = picks.toggled.filter((toggled) => toggled !== index);
  patchCompare(id, {
    picks: { ...picks, toggled: others.length < picks.toggled.length ? others : [...others, index] },
  });
}

export async function applyPicked(id: string): Promise<void> {
  const { result, picks = ALL_PICKED } = useCompares.getState()[id] ?? {};
  if (!result) return;
  const outcome = await reviewPlan(await request('compare.review', { comparisonId: result.comparisonId, picks }));
  if (!outcome) return;
  patchCompare(id, { sides: result.sides });
  await runCompare(id);
}

export async function savePicked(id: string): Promise<void> {
  const { result, picks = ALL_PICKED } = useCompares.getState()[id] ?? {};
  const savedAs = result && (await request('compare.save', { comparisonId: result.comparisonId, picks }));
  if (savedAs) notifyDone(`Saved ${savedAs}.`);
}

export function closeCompare(id: string): void {
  const { [id]: closed, ...others } = useCompares.getState();
  useCompares.setState(others, true);
  release(closed?.result?.comparisonId, ...(closed?.fileIds ?? []));
}
