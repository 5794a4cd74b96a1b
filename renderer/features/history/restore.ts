import type { Restorer } from '../../workbench/tabs/restorer';
import { historyTab, openHistory } from './tab';

export const restorer: Restorer = {
  name: 'history',
  kind: historyTab,
  describe: () => ({ title: 'History' }),
  reopen: openHistory,
};
