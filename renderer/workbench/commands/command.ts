import type { LucideIcon } from 'lucide-react';
import type { MenuItem } from '../../../shared/ipc/app';
import type { EntryRef } from '../../../shared/ipc/request';
import type { Selection, SelectionRef } from '../../../shared/ipc/selection';
import type { Tab } from '../tabs/store';

/** What a command acts on: the row that was clicked, or else whatever has the focus. */
export interface Target {
  connectionId?: string;
  dn?: string;
  /** Several entries. `dn` is then left out, so that commands for one entry do not apply. */
  selection?: Selection;
  tab?: Tab;
}

/** A feature exports its commands from its `commands.ts`. Menus and shortcuts are made from them. */
export interface Command {
  id: string;
  title: string;
  icon?: LucideIcon;
  /** Such as "Mod+Shift+F". */
  shortcut?: string;
  /** The shortcut is left to a text field that has the focus. */
  notWhileTyping?: boolean;
  /** The shortcut works only in the tree, or in another list of entries marked `data-entry-list`. */
  onlyInEntryList?: boolean;
  /** In the application menu. */
  menu?: MenuItem['menu'];
  /** In the context menu of entries or connections, in the top bar, or in a search tab's menu. */
  places?: ('entry' | 'connection' | 'top-bar' | 'search')[];
  /** Sorts a menu; a line is drawn between the tens. */
  order?: number;
  /** Where a long menu puts it, because it is seldom wanted. */
  submenu?: 'Compare' | 'More';
  /** Undefined where the command does not apply; otherwise what running it does. */
  prepare(target: Target): (() => unknown) | undefined;
}

export function onEntry(run: (entry: EntryRef) => unknown): Command['prepare'] {
  return ({ connectionId, dn }) =>
    connectionId !== undefined && dn !== undefined ? () => run({ connectionId, dn }) : undefined;
}

/** For a command that takes several entries, or one. */
export function onSelection(run: (selected: SelectionRef) => unknown): Command['prepare'] {
  return ({ connectionId, dn, selection = dn ? { dns: [dn] } : undefined }) =>
    connectionId !== undefined && selection ? () => run({ connectionId, selection }) : undefined;
}
