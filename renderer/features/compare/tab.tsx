import { GitCompareArrows } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';
import { ALL_PICKED, closeCompare, connectionsIn, type Sides, useCompares } from './store';

export const compareTab: TabKind = {
  View: viewOnDemand(async () => (await import('./CompareView')).CompareView),
  useLabel: () => ({ icon: <GitCompareArrows />, title: 'Compare' }),
  onClose: ({ id }) => closeCompare(id),
};

/** Gives the tab's id. */
export function openCompare(sides: Sides): string {
  const id = `compare:${crypto.randomUUID()}`;
  const fileIds = sides.flatMap((side) => ('fileId' in side ? [side.fileId] : []));
  useCompares.setState({ [id]: { sides, fileIds, scope: 'sub', ignore: '', picks: ALL_PICKED, shown: 0 } });
  openTab({ id, kind: compareTab, worksOn: connectionsIn(sides) });
  return id;
}
