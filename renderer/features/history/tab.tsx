import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

const HistoryView = viewOnDemand(async () => (await import('./HistoryView')).HistoryView);

function Label(): ReactNode {
  return (
    <>
      <History />
      <span className="truncate">History</span>
    </>
  );
}

export const historyTab: TabKind = { View: HistoryView, Label };

export function openHistory(): void {
  openTab({ id: 'history', kind: historyTab });
}
