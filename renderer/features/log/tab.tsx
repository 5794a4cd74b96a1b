import { ScrollText } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

const LogView = viewOnDemand(async () => (await import('./LogView')).LogView);

export const logTab: TabKind = {
  View: () => <LogView />,
  Label: () => (
    <>
      <ScrollText />
      <span className="truncate">Operations log</span>
    </>
  ),
};

export function openLog(): void {
  openTab({ id: 'log', kind: logTab });
}
