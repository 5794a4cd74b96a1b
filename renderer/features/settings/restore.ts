import type { Restorer } from '../../workbench/tabs/restorer';
import { openSettings, settingsTab } from './tab';

export const restorer: Restorer = {
  name: 'settings',
  kind: settingsTab,
  describe: () => ({ title: 'Settings' }),
  reopen: openSettings,
};
