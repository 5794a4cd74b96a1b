import { History } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

const HistoryView = viewOnDemand(async () => (await import('./HistoryView')).HistoryView);

export const historyTab: TabKind = { View: HistoryView, useLabel: () => ({ icon: <History />, title: 'History' }) };

export function openHistory(): void {
  openTab({ id: 'history', kind: historyTab });
}
