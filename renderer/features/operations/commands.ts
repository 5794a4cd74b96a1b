import './follow-changes';
import {
  ArrowDown,
  ArrowUp,
  ClipboardCopy,
  ClipboardPaste,
  CopyPlus,
  Files,
  FolderInput,
  Lock,
  LockOpen,
  Plus,
  Scissors,
  TextCursorInput,
  Trash2,
} from 'lucide-react';
import type { EntryRef } from '../../../shared/ipc/request';
import { asSibling } from '../../../shared/model/siblings';
import { findConnection } from '../../directory/connections/store';
import { deleteEntries, reorderEntry } from '../../directory/review/operations';
import { useHeld } from '../../directory/selection/held';
import { type Command, onEntry, onSelection } from '../../workbench/commands/command';
import { offerCopy } from './CopyDialog';
import { holdEntries, pasteEntries } from './clipboard';
import { offerMove } from './MoveDialog';
import { changeProtection } from './protection';
import { offerRename } from './RenameDialog';

type Prepare = Command['prepare'];

const forms = (): Promise<typeof import('./NewEntryDialog')> => import('./NewEntryDialog');

/** The root DSE has no name and no parent. */
function onNamedEntry(run: (entry: EntryRef) => unknown): Prepare {
  return (target) => (target.dn ? onEntry(run)(target) : undefined);
}

const newEntry: Prepare = ({ connectionId, selection, dn = findConnection(connectionId)?.server?.defaultBase }) =>
  selection ? undefined : onEntry(async (parent) => (await forms()).offerNewEntry(parent))({ connectionId, dn });

function reorderBy(step: -1 | 1): Prepare {
  return (target) => {
    const server = findConnection(target.connectionId)?.server;
    const sibling = asSibling(target.dn ?? '', server);
    const first = server?.firstMovable?.[sibling?.type.toLowerCase() ?? ''] ?? 0;
    if (!sibling || Math.min(sibling.position, sibling.position + step) < first) return undefined;
    return onEntry((entry) => reorderEntry(entry, sibling.position + step))(target);
  };
}

const onEntries: Pick<Command, 'places' | 'onlyInEntryList'> = { places: ['entry'], onlyInEntryList: true };

export const commands: Command[] = [
  {
    id: 'entry.new',
    title: 'New entry…',
    icon: Plus,
    shortcut: 'Alt+N',
    notWhileTyping: true,
    menu: 'File',
    places: ['entry'],
    order: 10,
    prepare: newEntry,
  },
  {
    id: 'entry.newLike',
    title: 'New entry like this one…',
    submenu: 'More',
    icon: CopyPlus,
    menu: 'File',
    places: ['entry'],
    order: 11,
    prepare: onNamedEntry(async (entry) => (await forms()).offerEntryLike(entry)),
  },
  {
    ...onEntries,
    id: 'entry.rename',
    title: 'Rename…',
    icon: TextCursorInput,
    shortcut: 'F2',
    menu: 'Edit',
    order: 20,
    prepare: onNamedEntry(offerRename),
  },
  {
    ...onEntries,
    id: 'entry.moveTo',
    title: 'Move to…',
    icon: FolderInput,
    menu: 'Edit',
    order: 21,
    prepare: onSelection(offerMove),
  },
  {
    ...onEntries,
    id: 'entry.copyTo',
    title: 'Copy to…',
    icon: Files,
    menu: 'Edit',
    order: 22,
    prepare: onSelection(offerCopy),
  },
  {
    ...onEntries,
    id: 'entry.moveUp',
    title: 'Move up',
    icon: ArrowUp,
    shortcut: 'Alt+ArrowUp',
    order: 23,
    prepare: reorderBy(-1),
  },
  {
    ...onEntries,
    id: 'entry.moveDown',
    title: 'Move down',
    icon: ArrowDown,
    shortcut: 'Alt+ArrowDown',
    order: 24,
    prepare: reorderBy(1),
  },
  {
    ...onEntries,
    id: 'entry.cut',
    title: 'Cut',
    icon: Scissors,
    shortcut: 'Mod+X',
    order: 25,
    prepare: onSelection((selected) => holdEntries(selected, true)),
  },
  {
    ...onEntries,
    id: 'entry.copy',
    title: 'Copy',
    icon: ClipboardCopy,
    shortcut: 'Mod+C',
    order: 26,
    prepare: onSelection((selected) => holdEntries(selected, false)),
  },
  {
    ...onEntries,
    id: 'entry.paste',
    title: 'Paste',
    icon: ClipboardPaste,
    shortcut: 'Mod+V',
    order: 27,
    prepare: (target) => useHeld.getState().held && onEntry(pasteEntries)(target),
  },
  {
    id: 'entry.protect',
    title: 'Protect from deletion…',
    icon: Lock,
    submenu: 'More',
    places: ['entry'],
    order: 87,
    prepare: changeProtection(true),
  },
  {
    id: 'entry.liftProtection',
    title: 'Lift protection…',
    icon: LockOpen,
    submenu: 'More',
    places: ['entry'],
    order: 88,
    prepare: changeProtection(false),
  },
  {
    ...onEntries,
    id: 'entry.delete',
    title: 'Delete…',
    icon: Trash2,
    shortcut: 'Delete',
    order: 89,
    prepare: onSelection(deleteEntries),
  },
];
