import type { Restorer } from '../../workbench/tabs/restorer';
import { useImports } from './store';
import { importTab, openImportWithoutFile } from './tab';

export const restorer: Restorer = {
  name: 'import',
  kind: importTab,
  describe({ id }) {
    const open = useImports.getState()[id];
    return open && { title: `Import ${open.name}`, fileName: open.name };
  },
  reopen: ({ connectionId = '', fileName = '' }) => openImportWithoutFile(connectionId, fileName),
};
