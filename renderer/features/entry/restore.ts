import { rdnLabel } from '../../../shared/model/dn-path';
import type { Restorer } from '../../workbench/tabs/restorer';
import { entryTab, openEntry } from './tab';

export const restorer: Restorer = {
  name: 'entry',
  kind: entryTab,
  describe: ({ dn = '' }) => ({ title: rdnLabel(dn).value || 'Root DSE' }),
  reopen: ({ connectionId = '', dn = '' }) => openEntry({ connectionId, dn }, { newTab: true }),
};
