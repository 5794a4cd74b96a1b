import { Library, Star, StarOff } from 'lucide-react';
import { isBookmarked, setBookmark, useLibrary } from '../../directory/searches/library';
import { onDemand } from '../../ui/loading/on-demand';
import { type Command, onEntry } from '../../workbench/commands/command';
import { showDialog } from '../../workbench/dialogs/store';

const LibraryDialog = onDemand(async () => (await import('./LibraryDialog')).LibraryDialog);

const marking =
  (marked: boolean): Command['prepare'] =>
  ({ connectionId = '', dn }) =>
    dn === undefined || isBookmarked(useLibrary.getState(), { connectionId, dn }) === marked
      ? undefined
      : onEntry((entry) => setBookmark(entry, marked))({ connectionId, dn });

const bookmark: Pick<Command, 'shortcut' | 'places' | 'order' | 'submenu'> = {
  shortcut: 'Mod+D',
  places: ['entry'],
  order: 61,
  submenu: 'More',
};

export const commands: Command[] = [
  {
    id: 'library.open',
    title: 'Saved searches and bookmarks…',
    icon: Library,
    menu: 'Go',
    places: ['search'],
    order: 11,
    prepare: () => () => showDialog((close) => <LibraryDialog close={close} />),
  },
  { ...bookmark, id: 'bookmark.add', title: 'Bookmark', icon: Star, prepare: marking(true) },
  { ...bookmark, id: 'bookmark.remove', title: 'Remove bookmark', icon: StarOff, prepare: marking(false) },
];
