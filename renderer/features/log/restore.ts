import type { Restorer } from '../../workbench/tabs/restorer';
import { logTab, openLog } from './tab';

export const restorer: Restorer = {
  name: 'log',
  kind: logTab,
  describe: () => ({ title: 'Operations log' }),
  reopen: openLog,
};
