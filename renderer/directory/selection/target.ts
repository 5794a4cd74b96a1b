import type { Target } from '../../workbench/commands/command';
import { selectActiveTab, useTabs } from '../../workbench/tabs/store';
import { currentConnection } from '../connections/current';
import { treeTarget } from './marks';
import { useTree } from './tree-store';

/** The current connection, and what is selected on it. A selection on any other connection never counts. */
export function findTarget(): Target {
  const connectionId = currentConnection();
  const tab = selectActiveTab(useTabs.getState());
  const { focus } = useTree.getState();
  const inTree = focus && treeTarget(focus);
  const inTab = tab && { ...tab, ...tab.kind.selected?.(tab) };
  const treeHasFocus = Boolean(document.activeElement?.closest('[role=tree]'));
  const source = (treeHasFocus ? [inTree, inTab] : [inTab, inTree]).find((one) => one?.connectionId === connectionId);
  return { tab, connectionId, dn: source?.dn, selection: source?.selection };
}
