import type { Target } from '../../workbench/commands/command';
import { selectActiveTab, useTabs } from '../../workbench/tabs/store';
import { useConnections } from '../connections/store';
import { treeTarget } from './marks';
import { useTree } from './tree-store';

export function findTarget(): Target {
  const tab = selectActiveTab(useTabs.getState());
  const { focus } = useTree.getState();
  const treeHasFocus = Boolean(document.activeElement?.closest('[role=tree]'));
  const source: Target | undefined =
    focus && (treeHasFocus || !tab?.connectionId) ? treeTarget(focus) : { ...tab, ...tab?.kind.selected?.(tab) };
  const firstOpen = useConnections.getState().connections.find(({ server }) => server);
  return { tab, connectionId: source?.connectionId ?? firstOpen?.id, dn: source?.dn, selection: source?.selection };
}
