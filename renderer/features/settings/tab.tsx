import { Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

function Label(): ReactNode {
  return (
    <>
      <Settings />
      <span className="truncate">Settings</span>
    </>
  );
}

export const settingsTab: TabKind = {
  View: viewOnDemand(async () => (await import('./SettingsView')).SettingsView),
  Label,
};

export function openSettings(): void {
  openTab({ id: 'settings', kind: settingsTab });
}
