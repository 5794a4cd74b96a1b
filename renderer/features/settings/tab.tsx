import { Settings } from 'lucide-react';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';

export const settingsTab: TabKind = {
  View: viewOnDemand(async () => (await import('./SettingsView')).SettingsView),
  useLabel: () => ({ icon: <Settings />, title: 'Settings' }),
};

export function openSettings(): void {
  openTab({ id: 'settings', kind: settingsTab });
}
