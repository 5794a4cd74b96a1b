import type { Restorer } from '../../workbench/tabs/restorer';
import { openServerPage, serverTab } from './ServerPage';

export const restorer: Restorer = {
  name: 'server',
  kind: serverTab,
  describe: () => ({ title: 'Server' }),
  reopen: ({ connectionId = '' }) => openServerPage(connectionId),
};
