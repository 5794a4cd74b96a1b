import { GitCompareArrows } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';
import { ALL_PICKED, closeCompare, type Sides, useCompares } from './store';

export const compareTab: TabKind = {
  View: viewOnDemand(async () => (await import('./CompareView')).CompareView),
  Label: () => (
    <>
      <GitCompareArrows />
      <span className="truncate">Compare</span>
    </>
  ),
  onClose: ({ id }) => closeCompare(id),
};

/** Gives the tab's id. */
export function openCompare(sides: Sides): string {
  const id = `compare:${crypto.randomUUID()}`;
  const fileIds = sides.flatMap((side) => ('fileId' in side ? [side.fileId] : []));
  useCompares.setState({ [id]: { sides, fileIds, scope: 'sub', ignore: '', picks: ALL_PICKED, shown: 0 } });
  openTab({ id, kind: compareTab });
  return id;
}
