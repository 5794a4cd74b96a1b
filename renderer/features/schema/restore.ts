import type { Restorer } from '../../workbench/tabs/restorer';
import { openSchema, schemaTab } from './tab';

export const restorer: Restorer = {
  name: 'schema',
  kind: schemaTab,
  describe: () => ({ title: 'Schema' }),
  reopen: ({ connectionId = '' }) => openSchema(connectionId),
};
