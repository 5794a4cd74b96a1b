import { ScrollText } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

const LogView = viewOnDemand(async () => (await import('./LogView')).LogView);

export const logTab: TabKind = {
  View: () => <LogView />,
  useLabel: () => ({ icon: <ScrollText />, title: 'Operations log' }),
};

export function openLog(): void {
  openTab({ id: 'log', kind: logTab });
}
