import { findConnection } from '../../directory/connections/store';
import type { Restorer } from '../../workbench/tabs/restorer';
import { patchCompare, useCompares } from './store';
import { compareTab, openCompare } from './tab';

/** The form comes back, not its result. A file must be chosen again, since the window keeps no path. */
export const restorer: Restorer = {
  name: 'compare',
  kind: compareTab,
  watch: (onChange) => useCompares.subscribe(onChange),
  describe({ id }) {
    const compare = useCompares.getState()[id];
    const [from, to = from] = compare?.sides.filter((side) => 'dn' in side) ?? [];
    if (!compare || !from || !to) return undefined;
    const { scope, ignore } = compare;
    return { title: 'Compare', connectionId: from.connectionId, compare: { from, to, scope, ignore } };
  },
  reopen({ compare }) {
    if (!compare) return;
    const { from, to, ...settings } = compare;
    patchCompare(openCompare([from, findConnection(to.connectionId) ? to : from]), settings);
  },
};
