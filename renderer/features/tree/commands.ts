import { Crosshair, RefreshCw } from 'lucide-react';
import { findConnection } from '../../directory/connections/store';
import { reloadEntry } from '../../directory/drafts/store';
import { revealEntry } from '../../directory/selection/tree-store';
import { type Command, onEntry, type Target } from '../../workbench/commands/command';
import { request } from '../../workbench/requests/bridge';

function refresh({ connectionId, dn }: Target): (() => unknown) | undefined {
  if (!connectionId || !findConnection(connectionId)?.server) return undefined;
  return () =>
    Promise.all([
      request('tree.refresh', { type: dn === undefined ? 'connection' : 'entry', connectionId, dn }),
      dn !== undefined && reloadEntry({ connectionId, dn }),
    ]);
}

const focusTree = (): void => document.querySelector<HTMLElement>('[role=tree]')?.focus();

export const commands: Command[] = [
  {
    id: 'tree.refresh',
    title: 'Refresh',
    icon: RefreshCw,
    shortcut: 'F5',
    menu: 'View',
    places: ['entry', 'connection'],
    order: 70,
    prepare: refresh,
  },
  {
    id: 'tree.reveal',
    title: 'Show in tree',
    submenu: 'More',
    icon: Crosshair,
    menu: 'Go',
    places: ['entry'],
    order: 71,
    prepare: (target) => target.tab && onEntry(revealEntry)(target),
  },
  { id: 'tree.focus', title: 'Go to the tree', shortcut: 'Mod+Shift+E', menu: 'Go', prepare: () => focusTree },
];
